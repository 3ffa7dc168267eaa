#include "vis/imaxes/study/count_sample.h"

#include <assert.h>
#include <gsl/gsl_sort_ulong.h>
#include <math.h>
#include <string.h>

enum { TRIES = 40, POOL_PER_ROW = 20 };
enum { MAX_KEPT_APART = 50 }; /* more rows than this are estimated, and not counted one by one */

/* As shares of a column's extent. */
static const double least_from_any_bound = 0.005;
static const double least_between_counted = 0.025;

typedef struct {
    unsigned long *items; /* rows of the dataset */
    size_t count, wanted;
} RowList;

/* For a count of k, a trial has k rows of `inside`, and is k short of each list of `in_one`. So
 * each range holds as many rows whatever k is. Rows of `in_none` make up the number, and the rest
 * of the trial's rows are always the same. */
typedef struct {
    CountRanges ranges; /* of the whole dataset */
    size_t shown_rows;
    Range answers;
    RowList pool; /* in a random order */
    RowList inside, in_one[MAX_RANGES], in_none, rest;
} RowSorting;

/* Whether its point would be clear of those that are to be counted already. */
static bool stands_apart(const RowSorting *sorting, size_t row) {
    const CountRanges *ranges = &sorting->ranges;
    if (ranges->count == 1 || sorting->answers.high > MAX_KEPT_APART)
        return true;
    for (size_t other = 0; other < sorting->inside.count; other++) {
        double squared = 0;
        for (size_t i = 0; i < ranges->count; i++) {
            double between =
                (ranges->values[i][row] - ranges->values[i][sorting->inside.items[other]]) /
                (ranges->extents[i].high - ranges->extents[i].low);
            squared += between * between;
        }
        if (squared < least_between_counted * least_between_counted)
            return false;
    }
    return true;
}

static bool add_if_wanted(RowList *list, size_t row) {
    if (list->count == list->wanted)
        return false;
    list->items[list->count++] = row;
    return true;
}

static void sort_row(RowSorting *sorting, size_t row, RowPlace place) {
    if (place.gap < CLEAR_GAP || place.nearest_bound < least_from_any_bound)
        return;
    if (place.within) {
        if (sorting->inside.count < sorting->inside.wanted && stands_apart(sorting, row))
            add_if_wanted(&sorting->inside, row);
        return;
    }
    if (add_if_wanted(&sorting->rest, row))
        return;
    if (place.within_each == 0)
        add_if_wanted(&sorting->in_none, row);
    for (size_t i = 0; i < sorting->ranges.count; i++)
        if (place.within_each == 1U << i)
            add_if_wanted(&sorting->in_one[i], row);
}

/* Returns how many rows the ranges would hold in a plain random sample, or NAN if some list is left
 * short. */
static double sort_rows(RowSorting *sorting) {
    RowList *lists[] = {&sorting->inside,    &sorting->in_none,   &sorting->rest,
                        &sorting->in_one[0], &sorting->in_one[1], &sorting->in_one[2]};
    _Static_assert(MAX_RANGES == 3, "they are all listed");
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        lists[i]->count = 0;
    size_t within = 0;
    for (size_t i = 0; i < sorting->pool.count; i++) {
        RowPlace place = count_ranges_place(&sorting->ranges, sorting->pool.items[i]);
        within += place.within;
        sort_row(sorting, sorting->pool.items[i], place);
    }
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        if (lists[i]->count < lists[i]->wanted)
            return NAN;
    return (double)within * (double)sorting->shown_rows / (double)sorting->pool.count;
}

/* Whether every bound will lie on its axis, thanks to rows that are shown whatever the count. */
static bool axes_reach_bounds(const RowSorting *sorting) {
    const CountRanges *ranges = &sorting->ranges;
    for (size_t i = 0; i < ranges->count; i++) {
        bool below = false;
        bool above = false;
        for (size_t k = 0; k < sorting->rest.count; k++) {
            double value = ranges->values[i][sorting->rest.items[k]];
            below = below || value < ranges->ranges[i].low;
            above = above || value > ranges->ranges[i].high;
        }
        if (!below || !above)
            return false;
    }
    return true;
}

/* The ranges must usually hold about as many rows as the answers do, so that the chosen rows do not
 * make a hole or a clump that is very unlike the dataset. */
static bool find_ranges(RowSorting *sorting, gsl_rng *random) {
    Range answers = sorting->answers;
    for (size_t i = 0; i < TRIES; i++) {
        count_ranges_choose(&sorting->ranges, false, random);
        double usual = sort_rows(sorting);
        if (usual >= (answers.low + answers.high) / 4 && usual <= 1.25 * answers.high &&
            axes_reach_bounds(sorting))
            return true;
    }
    return false;
}

static RowList random_rows(size_t rows, size_t count, gsl_rng *random, Arena *arena) {
    RowList list = {.items = ARENA_NEW(arena, unsigned long, count)};
    for (size_t row = 0; list.count < count; row++)
        if (random_index(random, rows - row) < count - list.count)
            list.items[list.count++] = row;
    random_shuffle(random, list.items, count, sizeof *list.items);
    return list;
}

static RowList list_for(size_t wanted, Arena *arena) {
    return (RowList){.items = ARENA_NEW(arena, unsigned long, wanted + 1), .wanted = wanted};
}

/* Adds the first `taken` of a list after `count` rows, and returns how many there then are. */
static size_t append(unsigned long *rows, size_t count, const RowList *list, size_t taken) {
    assert(taken <= list->count);
    memcpy(rows + count, list->items, taken * sizeof *rows);
    return count + taken;
}

/* They keep the dataset's order, as in any other sample. */
static void copy_rows(RowSorting *sorting, size_t within, const DataTable *whole,
                      const DataTable *sampled) {
    unsigned long *rows = sorting->pool.items;
    size_t count = append(rows, 0, &sorting->rest, sorting->rest.count);
    count = append(rows, count, &sorting->inside, within);
    for (size_t i = 0; i < sorting->ranges.count && sorting->ranges.count > 1; i++)
        count = append(rows, count, &sorting->in_one[i], sorting->in_one[i].count - within);
    append(rows, count, &sorting->in_none, sampled->rows - count);
    gsl_sort_ulong(rows, 1, sampled->rows);
    for (size_t column = 0; column < whole->count; column++)
        for (size_t i = 0; i < sampled->rows; i++)
            sampled->columns[column].values[i] = whole->columns[column].values[rows[i]];
}

bool count_sample_draw(TableSample *sample, Range answers, CountRanges *out_ranges) {
    const DataTable *whole = data_tables_find(&sample->request->dataset->tables, "table");
    size_t rows = sample->table->rows;
    size_t range_count = sample->asked.count;
    size_t most = (size_t)answers.high;
    if (rows == whole->rows || range_count * most >= rows)
        return false;
    gsl_rng *random = sample->request->random;
    Arena scratch = {0};
    size_t pooled = whole->rows < POOL_PER_ROW * rows ? whole->rows : POOL_PER_ROW * rows;
    RowSorting sorting = {.ranges = count_ranges_start(whole, &sample->asked),
                          .shown_rows = rows,
                          .answers = answers,
                          .pool = random_rows(whole->rows, pooled, random, &scratch),
                          .inside = list_for(most, &scratch),
                          .in_none =
                              list_for(range_count > 1 ? (range_count - 1) * most : most, &scratch),
                          .rest = list_for(rows - range_count * most, &scratch)};
    for (size_t i = 0; i < range_count && range_count > 1; i++)
        sorting.in_one[i] = list_for(most, &scratch);
    bool found = find_ranges(&sorting, random);
    if (found) {
        size_t within =
            (size_t)answers.low + random_index(random, (size_t)(answers.high - answers.low) + 1);
        copy_rows(&sorting, within, whole, sample->table);
        *out_ranges = count_ranges_start(sample->table, &sample->asked);
        for (size_t i = 0; i < out_ranges->count; i++)
            out_ranges->ranges[i] = sorting.ranges.ranges[i];
    }
    arena_clear(&scratch);
    return found;
}
