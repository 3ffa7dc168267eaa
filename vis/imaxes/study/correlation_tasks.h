/* The tasks `correlation`, to estimate one correlation, and `strongest-pair`, to choose the
 * strongest of several. */
#pragma once

#include "technique/task.h"

extern const Task correlation_task, strongest_pair_task;
