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

/* What the protocol does with a column. If none of these is set, it holds levels. */
typedef struct {
    bool holds_numbers; /* it is then an error if their decimal mark cannot be told */
    bool has_numbers_among_words;
    bool na_is_missing;
} ColumnUse;

bool trial_cells_read(const TextTable *table, size_t column, ColumnUse use, Arena *arena,
                      ReadCell *out_cells, Error *error);

/* True for the spellings of NA, but not for an empty cell. */
bool trial_cell_is_na(const char *cell);
