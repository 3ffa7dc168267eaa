#include "vis/maps/study/choose_pair.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* A map with more pairs than this has a sample of them tried, and all only if none of those fits.
 */
enum { MAX_PAIRS_TRIED = 30000, MORE_PAIRS_PER_AREA = 50 };
/* Matching is loosened until about this many pairs are in use, or half of all that there are. */
enum { MIN_PAIRS_IN_USE = 6 };
enum { BISECTIONS = 12 };

/* In the logarithm of a size: the SD of the weights, and how far their centre may be shifted. */
static const double narrowest_spread = 0.2;
static const double furthest_shift = 0.5;

typedef struct {
    AreaPair areas;
    double log_a, log_b; /* of the two sizes, over the median size */
    double weight;
} WeightedPair;

typedef struct {
    const Areas *areas;
    Range wanted_deg, found_deg;
    bool without_holes;
    WeightedPair *items;
    size_t count;
    Arena *arena;
} FittingPairs;

/* Whether an area has neighbours, and all of them are targets. */
static bool touches_only(const Area *area, AreaPair targets) {
    for (size_t k = 0; k < area->neighbour_count; k++)
        if (area->neighbours[k] != targets.a && area->neighbours[k] != targets.b)
            return false;
    return area->neighbour_count > 0;
}

/* An area that touches only targets looks marked, or if it is a target itself, may look unmarked.
 */
static bool makes_a_hole(const Areas *areas, AreaPair targets) {
    for (int i = 0; i < 2; i++) {
        const Area *target = &areas->items[i == 0 ? targets.a : targets.b];
        for (size_t k = 0; k < target->neighbour_count; k++)
            if (touches_only(&areas->items[target->neighbours[k]], targets))
                return true;
    }
    return false;
}

static void try_pair(FittingPairs *pairs, size_t a, size_t b) {
    if (a == b)
        return;
    double distance = areas_distance_deg(&pairs->areas->items[a], &pairs->areas->items[b]);
    pairs->found_deg.low = fmin(pairs->found_deg.low, distance);
    pairs->found_deg.high = fmax(pairs->found_deg.high, distance);
    if (range_holds(pairs->wanted_deg, distance) &&
        !(pairs->without_holes && makes_a_hole(pairs->areas, (AreaPair){a, b})))
        ARENA_PUSH(pairs->arena, pairs->items, pairs->count,
                   (WeightedPair){.areas = {a, b}, .weight = 1});
}

static void find_pairs(FittingPairs *pairs, const size_t *allowed, size_t count, gsl_rng *random) {
    size_t tries = MAX_PAIRS_TRIED + MORE_PAIRS_PER_AREA * count;
    for (size_t i = 0; count * count / 2 > tries && i < tries; i++) {
        size_t a = allowed[random_index(random, count)];
        try_pair(pairs, a, allowed[random_index(random, count)]);
    }
    if (pairs->count > 0)
        return;
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < a; b++)
            try_pair(pairs, allowed[a], allowed[b]);
}

typedef struct {
    double mean_log;     /* of the targets' sizes, over the median size */
    double pairs_in_use; /* the number of equally likely pairs that would vary as much */
} PairWeights;

/* Gives both targets normal weights in the logarithm of their size. The greatest weight is 1. */
static PairWeights weigh(FittingPairs *pairs, double centre, double spread) {
    WeightedPair *end = pairs->items + pairs->count;
    double least = INFINITY;
    for (WeightedPair *pair = pairs->items; pair < end; pair++) {
        pair->weight = pow(pair->log_a - centre, 2) + pow(pair->log_b - centre, 2);
        least = fmin(least, pair->weight);
    }
    double sum = 0;
    double squares = 0;
    double logs = 0;
    for (WeightedPair *pair = pairs->items; pair < end; pair++) {
        pair->weight = exp((least - pair->weight) / (2 * spread * spread));
        sum += pair->weight;
        squares += pair->weight * pair->weight;
        logs += pair->weight * (pair->log_a + pair->log_b) / 2;
    }
    return (PairWeights){.mean_log = logs / sum, .pairs_in_use = sum * sum / squares};
}

/* Shifts the weights' centre until the targets have the median size on average. */
static PairWeights weigh_to_median(FittingPairs *pairs, double spread) {
    Range centre = {-furthest_shift, furthest_shift};
    PairWeights found = {0};
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (centre.low + centre.high) / 2;
        found = weigh(pairs, middle, spread);
        *(found.mean_log > 0 ? &centre.high : &centre.low) = middle;
    }
    return found;
}

static void weigh_by_size(FittingPairs *pairs, const double *sizes, double median) {
    const double tiny = 1e-9; /* an outline that crosses itself can measure 0 */
    for (WeightedPair *pair = pairs->items; pair < pairs->items + pairs->count; pair++) {
        pair->log_a = log((sizes[pair->areas.a] + tiny) / (median + tiny));
        pair->log_b = log((sizes[pair->areas.b] + tiny) / (median + tiny));
    }
    double enough = fmin(MIN_PAIRS_IN_USE, (double)pairs->count / 2);
    double spread = narrowest_spread;
    while (weigh_to_median(pairs, spread).pairs_in_use < enough)
        spread *= 1.2;
}

static AreaPair draw_pair(const FittingPairs *pairs, gsl_rng *random) {
    double total = 0;
    for (size_t i = 0; i < pairs->count; i++)
        total += pairs->items[i].weight;
    double left = random_between(random, 0, total);
    size_t i = 0;
    for (; i + 1 < pairs->count && left >= pairs->items[i].weight; i++)
        left -= pairs->items[i].weight;
    return pairs->items[i].areas;
}

bool choose_pair(const TaskRequest *request, const TargetRules *rules, bool match_sizes,
                 Arena *scratch, AreaPair *out_pair, Error *error) {
    FittingPairs pairs = {.areas = &request->dataset->areas,
                          .wanted_deg = settings_range(request->settings, "distance_deg"),
                          .found_deg = {INFINITY, 0},
                          .without_holes = rules->well_shaped,
                          .arena = scratch};
    size_t *allowed = ARENA_NEW(scratch, size_t, pairs.areas->count);
    double *sizes = ARENA_NEW(scratch, double, pairs.areas->count);
    size_t count = 0;
    for (size_t i = 0; i < pairs.areas->count; i++) {
        if (target_rules_allow(rules, i)) {
            sizes[count] = rules->sizes[i];
            allowed[count++] = i;
        }
    }
    find_pairs(&pairs, allowed, count, request->random);
    if (pairs.count == 0) {
        error_set(error, "no two areas are %s degrees apart",
                  settings_text(request->settings, "distance_deg"));
        error_hint(error, "on this map, centroids are between %.3g and %.3g degrees apart",
                   pairs.found_deg.low, pairs.found_deg.high);
        return error_name_setting(error, "distance_deg");
    }
    if (match_sizes)
        weigh_by_size(&pairs, rules->sizes, gsl_stats_median(sizes, 1, count));
    *out_pair = draw_pair(&pairs, request->random);
    return true;
}
