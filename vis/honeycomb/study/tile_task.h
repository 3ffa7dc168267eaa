/* The task `tile`: point at the tile with the most or the least density or slope. These are the
 * questions Q1 to Q4 of Trautner et al. 2022, section 7.1.
 *
 * It adds the table `marks`, which lists the tiles within the red outline. */
#pragma once

#include "technique/task.h"

extern const Task tile_task;
