/* The task `region`: estimate the area-weighted mean of some contiguous areas. */
#pragma once

#include "technique/task.h"

extern const Task region_task;
