#include "vis/imaxes/study/count_ranges.h"

#include <assert.h>
#include <math.h>

CountRanges count_ranges_start(const DataTable *table, const ColumnList *asked) {
    assert(asked->count <= MAX_RANGES);
    CountRanges ranges = {.count = asked->count, .rows = table->rows};
    for (size_t i = 0; i < asked->count; i++) {
        const DataColumn *column = &table->columns[asked->items[i]];
        ranges.values[i] = column->values;
        ranges.extents[i] = column_extent(column, table->rows);
    }
    return ranges;
}

/* The number that the prompt's text stands for. A row whose value looks equal to a bound must count
 * as equal to it. */
static double as_printed(double value) {
    char text[32];
    snprintf(text, sizeof text, "%.12g", value);
    text_to_number(text, &value);
    return value + 0.0;
}

static Range round_range(gsl_rng *random, Range extent, bool fine) {
    double rough = (extent.high - extent.low) / 20;
    if (!(rough > 1e-100))
        return (Range){NAN, NAN};
    double step = pow(10, floor(log10(rough)));
    step *= rough <= step ? 1 : rough <= 2 * step ? 2 : rough <= 5 * step ? 5 : 10;
    step /= fine ? 10 : 1;
    double first = ceil(extent.low / step);
    size_t steps = (size_t)fmax(floor(extent.high / step) - first, 1);
    size_t width = 1 + random_index(random, (steps + 1) / 2);
    first += (double)random_index(random, steps - width + 1);
    return (Range){as_printed(first * step), as_printed((first + (double)width) * step)};
}

void count_ranges_choose(CountRanges *ranges, bool fine, gsl_rng *random) {
    for (size_t i = 0; i < ranges->count; i++)
        ranges->ranges[i] = round_range(random, ranges->extents[i], fine);
}

RowPlace count_ranges_place(const CountRanges *ranges, size_t row) {
    assert(row < ranges->rows);
    double furthest = -INFINITY;
    double nearest = INFINITY;
    unsigned within_each = 0;
    for (size_t i = 0; i < ranges->count; i++) {
        double below = ranges->ranges[i].low - ranges->values[i][row];
        double above = ranges->values[i][row] - ranges->ranges[i].high;
        double beyond =
            (below > above ? below : above) / (ranges->extents[i].high - ranges->extents[i].low);
        beyond = isnan(beyond) ? INFINITY : beyond; /* a missing value is in no range */
        within_each |= beyond <= 0 ? 1U << i : 0;
        furthest = beyond > furthest ? beyond : furthest;
        nearest = fabs(beyond) < nearest ? fabs(beyond) : nearest;
    }
    return (RowPlace){.within = furthest <= 0,
                      .within_each = within_each,
                      .gap = fabs(furthest),
                      .nearest_bound = nearest};
}

RangeTally count_ranges_tally(const CountRanges *ranges) {
    RangeTally tally = {.least_gap = INFINITY};
    for (size_t row = 0; row < ranges->rows; row++) {
        RowPlace place = count_ranges_place(ranges, row);
        tally.within += place.within;
        tally.least_gap = place.gap < tally.least_gap ? place.gap : tally.least_gap;
    }
    return tally;
}
