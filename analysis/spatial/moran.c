#include "analysis/spatial/moran.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { GREEDY_TRIES_PER_AREA = 400, ANNEALED_TRIES_PER_AREA = 1600 };

double moran_i(const Areas *areas, const double *values) {
    double mean = gsl_stats_mean(values, 1, areas->count);
    double cross = 0;
    bool linked = false;
    for (size_t i = 0; i < areas->count; i++) {
        const Area *area = &areas->items[i];
        for (size_t k = 0; k < area->neighbour_count; k++)
            cross += (values[i] - mean) * (values[area->neighbours[k]] - mean) /
                     (double)area->neighbour_count;
        linked = linked || area->neighbour_count > 0;
    }
    return linked ? cross / gsl_stats_tss_m(values, 1, areas->count, mean) : NAN;
}

/* What a swap leaves alone, so that its effect costs only the two areas' neighbours. */
typedef struct {
    const Areas *areas;
    double *values;
    double *weights; /* one over each area's number of neighbours */
    double mean, squares;
    size_t *movable;
    size_t movable_count;
} MoranSearch;

/* How much the cross product grows with each unit of one area's value, leaving out its link to
 * `partner`, which a swap of the two does not change. */
static double cross_product_slope(const MoranSearch *search, size_t index, size_t partner) {
    const Area *area = &search->areas->items[index];
    double slope = 0;
    for (size_t k = 0; k < area->neighbour_count; k++) {
        size_t other = area->neighbours[k];
        if (other != partner)
            slope += (search->values[other] - search->mean) *
                     (search->weights[index] + search->weights[other]);
    }
    return slope;
}

/* Threshold accepting (Dueck and Scheuer 1990): a swap may lose up to a slack that falls to 0. */
static void swap_towards(const MoranSearch *search, double goal, double tolerance, size_t tries,
                         double first_slack, gsl_rng *random) {
    double *values = search->values;
    double miss = moran_i(search->areas, values) - goal;
    for (size_t left = tries; left > 0 && fabs(miss) > tolerance; left--) {
        size_t a = search->movable[random_index(random, search->movable_count)];
        size_t b = search->movable[random_index(random, search->movable_count)];
        double change = (values[b] - values[a]) *
                        (cross_product_slope(search, a, b) - cross_product_slope(search, b, a)) /
                        search->squares;
        double share = (double)left / (double)tries;
        if (fabs(miss + change) < fabs(miss) + first_slack * share * share) {
            double held = values[a];
            values[a] = values[b];
            values[b] = held;
            miss += change;
        }
    }
}

bool moran_rearrange(const Areas *areas, const bool *fixed, double goal, double tolerance,
                     gsl_rng *random, double *values) {
    Arena scratch = {0};
    size_t count = areas->count;
    MoranSearch search = {
        .areas = areas, .values = values, .mean = gsl_stats_mean(values, 1, count)};
    search.squares = gsl_stats_tss_m(values, 1, count, search.mean);
    search.weights = ARENA_NEW(&scratch, double, count);
    for (size_t i = 0; i < count; i++) {
        search.weights[i] = 1 / fmax((double)areas->items[i].neighbour_count, 1);
        if (!fixed[i])
            ARENA_PUSH(&scratch, search.movable, search.movable_count, i);
    }
    /* Aiming inside the tolerance leaves room for a reader's rounding. */
    double aim = tolerance / 2;
    if (search.movable_count > 1) {
        swap_towards(&search, goal, aim, GREEDY_TRIES_PER_AREA * count, 0, random);
        swap_towards(&search, goal, aim, ANNEALED_TRIES_PER_AREA * count, 1 / (double)count,
                     random);
    }
    arena_clear(&scratch);
    return fabs(moran_i(areas, values) - goal) <= tolerance;
}
