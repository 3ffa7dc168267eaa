/* Named columns of numbers or of texts, all equally long, like R's data frames. Read one from a
 * table, or set `rows` and add columns. A frame and its subsets live in an arena. */
#pragma once

#include "base/file.h"
#include "base/text.h"

#define NO_CODE UINT32_MAX

/* Levels that are stored once, which takes a large table a fraction of the memory of texts. */
typedef struct {
    uint32_t *of; /* each row's position among the names, or NO_CODE */
    Names names;  /* in their order */
} CodedLevels;

/* It has numbers, texts or coded levels. One from a table may have both numbers and coded levels.
 */
typedef struct {
    const char *name;
    double *numbers;    /* NAN where missing */
    const char **texts; /* NULL where missing */
    CodedLevels coded;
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
    /* For errors. Without `lines`, the rows are on the lines from `first_line`, or 0 for none. */
    const char *file;
    const uint32_t *lines;
    size_t first_line;
} DataFrame;

/* Where a row is in its file. */
Place frame_place(const DataFrame *frame, size_t row);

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

/* Whether the cell is not missing. */
bool series_has(const DataFrameColumn *series, size_t row);

/* Whether the cell is one of these levels. In a column of numbers, the levels are read as numbers,
 * unless `levels_are_spellings`. */
bool series_is_among(const DataFrameColumn *series, size_t row, Names levels);

/* A cell of a column that has texts or coded levels, or NULL. */
const char *series_word(const DataFrameColumn *series, size_t row);

/* A cell of any kind as text, or NULL. */
const char *series_text(const DataFrameColumn *series, size_t row, Arena *arena);
