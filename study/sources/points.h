/* Datasets and the task for honeycomb plots. */
#pragma once

#include "study/source.h"
#include "study/task.h"

extern const Source points_source;
extern const Task tile_task;
