/* Datasets and the task for honeycomb plots. */
#pragma once

#include "technique/source.h"
#include "technique/task.h"

extern const Source points_source;
extern const Task tile_task;
