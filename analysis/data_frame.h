/* Named columns of numbers or of texts, all equally long. */
#pragma once

#include "data/tables/numbers.h"

typedef struct {
    const char *name;
    double *numbers;    /* NAN where missing; NULL for a column of texts */
    const char **texts; /* NULL where missing */
    Names order;        /* of its levels; any others follow, sorted */
    const Error *doubt; /* why it is not numbers, if it looks meant to be */
} Series;

typedef struct {
    Series *columns;
    size_t column_count, rows;
    const char *file; /* for errors; with `lines`, they name the row */
    const size_t *lines;
} DataFrame;

/* NULL if there is none. */
Series *frame_column(const DataFrame *frame, const char *name);

/* An empty column, which is valid until the next is added. */
Series *frame_add(DataFrame *frame, const char *name, bool is_text, Arena *arena);

/* A column is numbers if every cell that is not missing is one. Among texts, only an empty cell and
 * NA are missing: "none" may well be a level. */
bool frame_from_table(const Table *table, Names wanted, DecimalMark mark, Arena *arena,
                      DataFrame *out_frame, Error *error);

DataFrame frame_subset(const DataFrame *frame, const bool *keep, Arena *arena);

/* A cell of either kind as text, or NULL. */
const char *series_text(const Series *series, size_t row, Arena *arena);

/* Rows sorted into levels. */
typedef struct {
    size_t *of; /* each row's */
    Names names;
} Grouping;

/* Of the levels that occur. No cell may be missing. */
Grouping series_grouping(const Series *series, size_t rows, Arena *arena);

/* Of the combinations that occur, named "a:b", with the first varying slowest. */
Grouping grouping_cross(Grouping a, Grouping b, size_t rows, Arena *arena);
