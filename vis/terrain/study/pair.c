#include "vis/terrain/study/pair.h"

#include "vis/terrain/study/fresh_values.h"

#include <math.h>

enum { PAIRS_PER_ATTEMPT = 2000 };

double terrain_pair_distance(const TargetSearch *search, const size_t pair[2]) {
    Point a = terrain_search_place(search, pair[0]);
    Point b = terrain_search_place(search, pair[1]);
    return hypot(b.x - a.x, b.y - a.y);
}

/* Looks among the first `among` zones. Fresh values are made to differ afterwards. */
static bool find_pair(const TargetSearch *search, size_t among, size_t tries, size_t out_pair[2]) {
    Range all = terrain_range(&search->terrain);
    Range difference = settings_range(search->request->settings, "difference");
    Range apart = settings_range(search->request->settings, "apart");
    for (; tries > 0 && difference.high > 0; tries--) {
        for (size_t i = 0; i < 2; i++)
            out_pair[i] = search->zones[random_index(search->request->random, among)];
        double share =
            fabs(search->means[out_pair[1]] - search->means[out_pair[0]]) / (all.high - all.low);
        if (share > 0 && (search->terrain.fresh || range_holds(difference, share)) &&
            range_holds(apart, terrain_pair_distance(search, out_pair)))
            return true;
    }
    return false;
}

bool terrain_pair_find(const TargetSearch *search, size_t out_pair[2]) {
    for (size_t among = 1; among < search->count; among++)
        if (search->times_met[search->zones[among]] > search->times_met[search->zones[among - 1]] &&
            find_pair(search, among, 10 * PAIRS_PER_ATTEMPT, out_pair))
            return true;
    return find_pair(search, search->count, search->request->attempts * PAIRS_PER_ATTEMPT,
                     out_pair);
}

void terrain_pair_draw_values(TargetSearch *search, const size_t pair[2]) {
    gsl_rng *random = search->request->random;
    Range all = terrain_fresh_range;
    Range shares = settings_range(search->request->settings, "difference");
    double difference = (all.high - all.low) * random_between(random, shares.low, shares.high);
    double lower = random_between(random, all.low, all.high - difference);
    size_t higher = random_index(random, 2);
    for (size_t i = 0; i < 2; i++)
        terrain_fresh_values_set(&search->stimulus, &pair[i], 1,
                                 i == higher ? lower + difference : lower, random);
}
