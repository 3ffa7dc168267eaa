/* Stimuli in the database, each with its tables, assets, measures and settings. */
#pragma once

#include "study/store/database.h"
#include "study/tasks/trial.h"

/* Inside a transaction: stores the trial's stimulus, unless an earlier attempt showed the same one.
 * Returns its id. */
int64_t stored_stimulus_write(Database *database, int64_t trial_id, const char *dataset_name,
                              const Trial *trial);

/* What a vis needs in order to draw it: not its measures or its response. */
Stimulus stored_stimulus_read(Database *database, int64_t id, const Dataset *dataset, Arena *arena);
