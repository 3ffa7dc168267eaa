/* A test of paired data leaves out the ids that lack a cell. The report's counts, means and figures
 * are of the rows that remain. */
#pragma once

#include "analysis/models/sample.h"

typedef enum {
    NEEDS_NO_CELLS,     /* every row is used */
    NEEDS_WITHIN_CELLS, /* every combination of the factors that vary within an id */
    NEEDS_EVERY_GROUP,
    NEEDS_BOTH_OF_A_PAIR, /* unless no id has both, in which case the pair is not paired */
} CellsNeeded;

/* What the test with this name needs of an id. */
CellsNeeded cells_needed_by(const char *test);

/* Whether each row of the sample is used. The test compares the levels of `factors`, and is run on
 * each of `parts` separately. */
const bool *used_rows_of(const ModelSample *sample, CellsNeeded needed, Term factors,
                         Grouping parts, Arena *arena);
