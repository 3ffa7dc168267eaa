/* Tasks that compare the sites of a forest. Each names its sites in the stimulus's table `worlds`,
 * in the order of their letters. */
#pragma once

#include "technique/task.h"

extern const Task forest_most_task, forest_ratio_task;
