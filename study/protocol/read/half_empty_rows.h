/* Rows of a trial table that are probably not trials. */
#pragma once

#include "study/protocol/read/trial_columns.h"

/* Refuses a row that lacks half of the cells that the others have, such as a note under the table.
 * With `keep`, it only lists them. */
void check_half_empty_rows(const TrialTableContext *context, bool keep);
