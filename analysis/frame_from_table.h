/* Reads the columns of a table into a data frame, which then needs the table no longer. */
#pragma once

#include "analysis/tests/statistical_test.h"
#include "data/tables/text_table.h"

/* What a column is wanted for. Several may be combined. */
typedef enum {
    USE_AS_NUMBERS = 1, /* if it has numbers; TRUE is 1 and FALSE is 0 */
    USE_AS_LEVELS = 2,  /* even if it has numbers */
    USE_AS_EITHER = 4,  /* numbers if it has them; but TRUE and FALSE are levels */
} ColumnUse;

/* A frame with the table's rows, and no columns yet. */
DataFrame frame_for_table(const TextTable *table, Arena *arena);

/* A column that is wanted as numbers and has words gives levels. Using it is then the error. */
DataFrameColumn frame_read_column(const TextTable *table, size_t column, unsigned uses,
                                  Arena *arena);

/* The columns that the test takes from the table: those of the formula, the factor of `by`, and any
 * column that identifies people. */
bool frame_from_table(const TextTable *table, const StatisticalTest *test, const Formula *formula,
                      TestOptions options, Arena *arena, DataFrame *out_frame, Error *error);
