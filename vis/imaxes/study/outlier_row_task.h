/* The task `outlier-row`: to point at the row that lies furthest from the joint trend of two
 * columns. */
#pragma once

#include "technique/task.h"

extern const Task outlier_row_task;
