/* Named columns of numbers or of texts, all equally long, like R's data frames. Read one from a
 * table, or set `rows` and add columns. A frame and its subsets live in an arena. */
#pragma once

#include "base/file.h"
#include "base/text.h"

typedef struct {
    const char *name;
    double *numbers;              /* NAN where missing; NULL for a column of texts */
    const char **texts;           /* NULL where missing */
    Names order;                  /* of its levels; any others follow, sorted */
    const Error *why_not_numbers; /* for texts that are mostly numbers; otherwise NULL */
    const char **spellings;       /* of numbers that were read from text; otherwise NULL */
    /* Its levels are its spellings rather than its numbers. This is so where some number is spelt
     * in two ways, as the ids 1.1 and 1.10 are. */
    bool levels_are_spellings;
} DataFrameColumn;

typedef struct {
    DataFrameColumn *columns;
    size_t column_count, rows;
    const char *file; /* for errors; with `lines`, they name the row */
    const size_t *lines;
} DataFrame;

/* NULL if there is none. */
DataFrameColumn *frame_column(const DataFrame *frame, const char *name);

/* An empty column, which is valid until the next is added. */
DataFrameColumn *frame_add(DataFrame *frame, const char *name, bool is_text, Arena *arena);

DataFrame frame_subset(const DataFrame *frame, const bool *keep, Arena *arena);

/* The rows that have one of these levels in a column; none if there is no such column. */
DataFrame frame_where(const DataFrame *frame, const char *column, Names levels, Arena *arena);
DataFrame frame_where_level(const DataFrame *frame, const char *column, const char *level,
                            Arena *arena);

/* `only` has columns and the level to keep of each, in turn. A column that the frame lacks is
 * ignored. */
DataFrame frame_with_levels(const DataFrame *frame, Names only, Arena *arena);

/* The levels that occur in a column of texts: in the column's order if it has one, or else as they
 * come. None for any other column. */
Names frame_levels(const DataFrame *frame, const char *column, Arena *arena);

/* Turns each column of texts that all spell numbers into numbers, except for those that are named.
 */
void frame_convert_numerals(DataFrame *frame, Names except, Arena *arena);

/* Gives a column of numbers the texts that they were read from. */
void series_keep_spellings(DataFrameColumn *series, const char **spellings, size_t rows);

/* Whether the cell is not missing. */
bool series_has(const DataFrameColumn *series, size_t row);

/* Whether the cell is one of these levels. In a column of numbers, the levels are read as numbers,
 * unless `levels_are_spellings`. */
bool series_is_among(const DataFrameColumn *series, size_t row, Names levels);

/* A cell of either kind as text, or NULL. */
const char *series_text(const DataFrameColumn *series, size_t row, Arena *arena);

/* Rows sorted into levels. */
typedef struct {
    size_t *of; /* each row's level, as a position among the names */
    Names names;
} Grouping;

/* Of the levels that occur. No cell may be missing. */
Grouping series_grouping(const DataFrameColumn *series, size_t rows, Arena *arena);

/* Every row in one level, "all". */
Grouping grouping_single(size_t rows, Arena *arena);

/* Of the combinations that occur, named "a:b", with the first varying slowest. */
Grouping grouping_cross(Grouping a, Grouping b, size_t rows, Arena *arena);
