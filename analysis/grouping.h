/* Sorts the rows of a data frame into levels. */
#pragma once

#include "analysis/data_frame.h"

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
