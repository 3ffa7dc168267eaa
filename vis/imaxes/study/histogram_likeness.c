#include "vis/imaxes/study/histogram_likeness.h"

#include <math.h>

enum { MAX_BALANCED_ROWS = 2000, MAX_REFERENCE_ROWS = 4000 };

/* Of the greatest of a few hundred normal values, in standard deviations. */
static const double spread_of_extremes = 0.4;

typedef struct {
    double count, mean, sd, skew, least, greatest;
} Moments;

/* Of every `stride`th value that is not missing. */
static Moments moments_of(const double *values, size_t rows, size_t stride) {
    Moments moments = {.least = INFINITY, .greatest = -INFINITY};
    double origin = NAN;
    double sums[3] = {0};
    for (size_t row = 0; row < rows; row += stride) {
        double value = values[row];
        if (isnan(value))
            continue;
        origin = isnan(origin) ? value : origin;
        double offset = value - origin;
        sums[0] += offset;
        sums[1] += offset * offset;
        sums[2] += offset * offset * offset;
        moments.count++;
        moments.least = value < moments.least ? value : moments.least;
        moments.greatest = value > moments.greatest ? value : moments.greatest;
    }
    double mean = sums[0] / moments.count;
    double variance = sums[1] / moments.count - mean * mean;
    moments.mean = origin + mean;
    moments.sd = sqrt(variance);
    moments.skew = (sums[2] / moments.count - 3 * mean * variance - mean * mean * mean) /
                   (variance * moments.sd);
    return moments;
}

bool histogram_hint_applies(const TableSample *sample) {
    const DataTable *whole = data_tables_find(&sample->request->dataset->tables, "table");
    return sample->strict && sample->table->rows < whole->rows &&
           sample->table->rows <= MAX_BALANCED_ROWS;
}

void histogram_shapes_of(const TableSample *sample, HistogramShape *out_shapes) {
    const DataTable *whole = data_tables_find(&sample->request->dataset->tables, "table");
    for (size_t i = 0; i < sample->numbers.count; i++) {
        size_t column = sample->numbers.items[i];
        Moments all = moments_of(whole->columns[column].values, whole->rows,
                                 (whole->rows - 1) / MAX_REFERENCE_ROWS + 1);
        Moments shown = moments_of(sample->table->columns[column].values, sample->table->rows, 1);
        out_shapes[column] =
            (HistogramShape){.mean = (shown.mean - all.mean) / all.sd * sqrt(shown.count),
                             .spread = (shown.sd / all.sd - 1) * sqrt(2 * shown.count),
                             .skew = shown.skew * sqrt(shown.count / 6),
                             .least = (all.mean - shown.least) / all.sd / spread_of_extremes,
                             .greatest = (shown.greatest - all.mean) / all.sd / spread_of_extremes};
    }
}

/* Means and spreads follow a correlation most closely, so they weigh most. */
static double squared_distance(const HistogramShape *a, const HistogramShape *b) {
    return 2 * pow(a->mean - b->mean, 2) + 1.2 * pow(a->spread - b->spread, 2) +
           0.3 * (pow(a->skew - b->skew, 2) + pow(a->least - b->least, 2) +
                  pow(a->greatest - b->greatest, 2));
}

ShapeDistances histogram_shapes_compare(const HistogramShape *a, const HistogramShape *b) {
    HistogramShape mirrored = {.mean = -b->mean,
                               .spread = b->spread,
                               .skew = -b->skew,
                               .least = b->greatest,
                               .greatest = b->least};
    return (ShapeDistances){.upright = squared_distance(a, b),
                            .mirrored = squared_distance(a, &mirrored)};
}
