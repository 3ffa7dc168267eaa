/* The SQL functions behind the computed columns of trials.csv:
 *
 *     trial_measure(ATTEMPT_ID, NAME)    a TrialMeasure of the attempt's logged trace
 *     log_error(ERROR)                   as in analysis/descriptive.h
 *
 * Measures are computed when they are read, one attempt at a time. They take no room in the
 * database, and follow from poses.csv and states.csv alone. */
#pragma once

#include "study/store/database.h"
#include "technique/technique.h"

/* Gives the functions to this connection. No query of it may be under way. */
void measure_functions_register(Database *database, Techniques techniques);
