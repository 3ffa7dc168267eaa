/* The task `comparison`: estimate the difference between the values of two areas. */
#pragma once

#include "technique/task.h"

extern const Task comparison_task;
