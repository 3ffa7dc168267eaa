/* trials.csv. */
#pragma once

#include "technique/technique.h"

/* The names of the columns that are not factors. */
Names csv_trials_column_names(Techniques techniques, Arena *arena);
