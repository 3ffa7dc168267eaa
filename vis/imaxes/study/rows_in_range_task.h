/* The task `rows-in-range`: to count the rows that lie within a range on each of some columns. */
#pragma once

#include "technique/task.h"

extern const Task rows_in_range_task;
