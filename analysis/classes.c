#include "analysis/classes.h"

#include <assert.h>
#include <math.h>

/* Tukey's inner fences, in interquartile ranges. */
static const double fence = 1.5;

/* R's type 7, in R's arithmetic, so that a value falls on the same side of a break. */
static double quantile(const double *sorted, size_t count, double share) {
    double place = 1 + (double)(count - 1) * fmin(share, 1);
    double below = sorted[(size_t)floor(place) - 1];
    double above = sorted[(size_t)ceil(place) - 1];
    double past = place - floor(place);
    return above == below ? below : (1 - past) * below + past * above;
}

static Classes box_classes(const double *sorted, size_t count) {
    double lower = quantile(sorted, count, 0.25);
    double upper = quantile(sorted, count, 0.75);
    Range fences = {lower - fence * (upper - lower), upper + fence * (upper - lower)};
    return (Classes){.count = 6,
                     .breaks = {fences.low < sorted[0] ? -INFINITY : sorted[0], fences.low, lower,
                                quantile(sorted, count, 0.5), upper, fences.high,
                                fences.high > sorted[count - 1] ? INFINITY : sorted[count - 1]}};
}

Classes classes_make(Classification kind, size_t wanted, const double *sorted, size_t count) {
    assert(count > 0);
    assert(kind == CLASSES_NONE || kind == CLASSES_BOX || (wanted > 0 && wanted <= MAX_CLASSES));
    if (kind == CLASSES_BOX)
        return box_classes(sorted, count);
    Classes classes = {.count = kind == CLASSES_NONE ? 0 : wanted};
    double step = (sorted[count - 1] - sorted[0]) / (double)wanted;
    for (size_t i = 0; i < classes.count; i++)
        classes.breaks[i] = kind == CLASSES_EQUAL
                                ? sorted[0] + (double)i * step
                                : quantile(sorted, count, (double)i * (1 / (double)wanted));
    classes.breaks[classes.count] = sorted[count - 1];
    return classes;
}

size_t classes_find(const Classes *classes, double value) {
    size_t index = 0;
    while (index + 1 < classes->count && value >= classes->breaks[index + 1])
        index++;
    return index;
}

double classes_shade(const Classes *classes, size_t index) {
    return (double)index / (double)(classes->count - 1);
}

/* The value at a depth from 1, which may lie halfway between two. */
static double at_depth(const double *sorted, double depth) {
    return (sorted[(size_t)floor(depth) - 1] + sorted[(size_t)ceil(depth) - 1]) / 2;
}

BoxPlot box_plot_make(const double *sorted, size_t count) {
    assert(count > 0);
    double n = (double)count;
    double depth = floor((n + 3) / 2) / 2;
    Range hinges = {at_depth(sorted, depth), at_depth(sorted, n + 1 - depth)};
    double reach = fence * (hinges.high - hinges.low);
    size_t first = 0;
    size_t last = count - 1;
    while (first < last && sorted[first] < hinges.low - reach)
        first++;
    while (last > first && sorted[last] > hinges.high + reach)
        last--;
    return (BoxPlot){.whiskers = {sorted[first], sorted[last]},
                     .hinges = hinges,
                     .median = at_depth(sorted, (n + 1) / 2)};
}
