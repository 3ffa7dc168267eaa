/* The forms of the cells in one column of a trial table. A cell such as "1,5" or "NA" is a number
 * or nothing to a setting that takes a number, and is text to one that takes text. */
#pragma once

#include "data/tables/text_table.h"
#include "study/protocol/protocol.h"

typedef struct {
    TrialCell cell;
    const char *level; /* its name in the schedule and the export */
    /* As the protocol's hash has it. This must stay as it is, or studies under way would seem
     * changed. */
    const char *hashed;
} ReadCell;

/* `holds_numbers`: a setting takes the column's cells as numbers. It is then an error if their
 * decimal mark cannot be told. */
bool trial_cells_read(const TextTable *table, size_t column, bool holds_numbers, Arena *arena,
                      ReadCell *out_cells, Error *error);
