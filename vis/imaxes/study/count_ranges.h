/* The ranges of a question of `rows-in-range`: choosing them, and measuring where rows lie. */
#pragma once

#include "vis/imaxes/study/table_task.h"

enum { MAX_RANGES = 3 };

/* The space to keep between a bound and any row that it alone lets in or shuts out, as a share of
 * the column's extent. On an axis of 22 cm that is 3.8 mm, and a point's radius is 2.4 mm. */
#define CLEAR_GAP 0.02

typedef struct {
    size_t count;
    const double *values[MAX_RANGES]; /* of the columns that are asked about */
    size_t rows;
    Range extents[MAX_RANGES], ranges[MAX_RANGES];
} CountRanges;

/* For the columns `asked` of a table, with no ranges yet. */
CountRanges count_ranges_start(const DataTable *table, const ColumnList *asked);

/* Random ranges whose ends are round numbers, of which 8 to 20 span a column. With `fine`, the ends
 * have one more digit. */
void count_ranges_choose(CountRanges *ranges, bool fine, gsl_rng *random);

/* Distances are shares of the columns' extents. */
typedef struct {
    bool within;
    unsigned within_each; /* a bit for each range */
    double gap;           /* how far it would have to move for `within` to change */
    double nearest_bound; /* even one that does not matter, as the row misses another range */
} RowPlace;

RowPlace count_ranges_place(const CountRanges *ranges, size_t row);

typedef struct {
    size_t within;
    double least_gap;
} RangeTally;

RangeTally count_ranges_tally(const CountRanges *ranges);
