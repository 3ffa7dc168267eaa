/* `kind: given`: whatever the researcher asks, about a dataset as it is or about a picture. The
 * protocol gives the true answer, or says how to compute it from a map's areas. */
#pragma once

#include "technique/task.h"

extern const Task given_task;
