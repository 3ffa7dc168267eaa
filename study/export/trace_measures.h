/* What an attempt's traces add to its row of trials.csv. They are computed when they are read, one
 * attempt at a time, so they cost no room and follow from poses.csv and states.csv alone. */
#pragma once

#include "study/store/database.h"

/* Gives the connection the SQL function trace(ATTEMPT_ID, NAME), for the names that sheets.c uses
 * and for "tilt_0_s" to "tilt_8_s", the time in each bin of 10 degrees. */
void measures_offer(Database *database);
