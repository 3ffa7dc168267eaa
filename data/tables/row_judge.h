/* Judges the rows under a header: whether one fits it, and whether one is a note. */
#pragma once

#include "data/tables/table_layout.h"

typedef struct {
    const TableLayout *layout;
    Record header;
    size_t width; /* up to the last column that has a name */
    size_t named_count;
    bool *numeric;        /* of each column */
    size_t first_numeric; /* or NOT_FOUND */
    bool is_strict;       /* a row that could be data is taken for data */
    bool has_lone_cells;  /* the caller sets this once a row of data has filled only one cell */
} RowJudge;

/* The header's cells must outlive the judge. */
RowJudge row_judge_make(const TableLayout *layout, const Record *header, bool is_strict,
                        Arena *scratch);

/* Whether it has a cell for each column, and nothing beyond them but a note beside the data. */
bool row_fits(const RowJudge *judge, const Record *row);

/* Whether it could be the first line of notes under the data. */
bool row_starts_notes(const RowJudge *judge, const Record *row);

/* Whether it could be a later line of them. If it cannot, they were no notes after all. */
bool row_continues_notes(const RowJudge *judge, const Record *row);

/* As where several files were joined into one. */
bool row_repeats_header(const RowJudge *judge, const Record *row);
