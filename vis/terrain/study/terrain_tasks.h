/* Tasks on a terrain's values: read one area, choose the higher of two, and estimate the mean of a
 * region. Each adds the table `marked`, which lists the zones that the question is about. */
#pragma once

#include "technique/task.h"

extern const Task terrain_value_task, terrain_higher_task, terrain_mean_task;
