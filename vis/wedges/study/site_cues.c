#include "vis/wedges/study/site_cues.h"

#include <assert.h>
#include <math.h>

enum { SWEEPS_BY_MARGIN = 8, LAST_SWEEPS = 5 };

/* A step is limited, so that a cue that cannot be balanced does not outweigh the others. */
static const double largest_step = 3;

SiteCues site_cues(const Forest *forest, size_t site) {
    double trees = forest->site[SITE_TREES][site];
    SiteCues cues = {.of = {[CUE_CARBON] = forest->site[SITE_CARBON][site],
                            [CUE_TALLEST] = forest->site[SITE_HEIGHT][site],
                            [CUE_SPECIES] = forest->site[SITE_SPECIES][site],
                            [CUE_TREES] = trees}};
    double in_group[SPECIES_GROUP_COUNT] = {0};
    size_t end = forest_end_tree(forest, site);
    for (size_t row = forest_first_tree(forest, site); row < end; row++) {
        double carbon_kg =
            forest->tree[TREE_CARBON_ABOVE][row] + forest->tree[TREE_CARBON_BELOW][row];
        cues.of[CUE_MEAN_HEIGHT] += forest->tree[TREE_HEIGHT][row];
        cues.of[CUE_MEAN_DIAMETER] += forest->tree[TREE_DIAMETER][row];
        if (forest->tree[TREE_DIAMETER][row] > cues.of[CUE_THICKEST])
            cues.of[CUE_THICKEST] = forest->tree[TREE_DIAMETER][row];
        if (carbon_kg > cues.of[CUE_LARGEST_TREE])
            cues.of[CUE_LARGEST_TREE] = carbon_kg;
        in_group[forest_group(forest, row)]++;
    }
    cues.of[CUE_MEAN_HEIGHT] /= trees;
    cues.of[CUE_MEAN_DIAMETER] /= trees;
    for (size_t group = 0; group < SPECIES_GROUP_COUNT; group++)
        cues.of[CUE_COMMONEST_GROUP] = fmax(cues.of[CUE_COMMONEST_GROUP], in_group[group] / trees);
    return cues;
}

static void try_shortcut(const SiteCues *const *forests, size_t count, size_t shortcut,
                         CueHits *hits) {
    double sign = shortcut % 2 ? -1 : 1;
    double best = -INFINITY;
    double next = -INFINITY;
    double ties = 0;
    for (size_t i = 0; i < count; i++) {
        double value = sign * forests[i]->of[shortcut / 2];
        ties = value > best ? 1 : ties + (value == best);
        next = value > best ? best : value > next ? value : next;
        best = value > best ? value : best;
    }
    hits->hit[shortcut] = sign * forests[0]->of[shortcut / 2] == best ? 1 / ties : 0;
    hits->margin[shortcut] = best > next ? (best - next) / (sign > 0 ? best : -next) : 0;
}

CueHits cue_hits(const SiteCues *const *forests, size_t count) {
    assert(count >= 2);
    CueHits hits;
    for (size_t shortcut = 0; shortcut < SHORTCUT_COUNT; shortcut++)
        try_shortcut(forests, count, shortcut, &hits);
    return hits;
}

/* Trials whose margin is above `wide` are balanced apart from the rest. With INFINITY, none are. */
static void balance_shortcut(const CueHits *trials, size_t count, size_t shortcut, double wide,
                             double chance, double *weights) {
    double hits[2] = {0};
    double misses[2] = {0};
    for (size_t i = 0; i < count; i++) {
        size_t part = trials[i].margin[shortcut] > wide;
        hits[part] += weights[i] * trials[i].hit[shortcut];
        misses[part] += weights[i] * (1 - trials[i].hit[shortcut]);
    }
    double total = hits[0] + hits[1] + misses[0] + misses[1];
    double for_hit[2];
    double for_miss[2];
    for (size_t part = 0; part < 2; part++) {
        /* The odds of a hit that chance would give, over those that there are. */
        double step = hits[part] > 0 ? chance / (1 - chance) * misses[part] / hits[part] : INFINITY;
        step = fmin(fmax(step, 1 / largest_step), largest_step);
        for_hit[part] = pow(step, 1 - chance) / total;
        for_miss[part] = for_hit[part] / step;
    }
    for (size_t i = 0; i < count; i++) {
        size_t part = trials[i].margin[shortcut] > wide;
        weights[i] *= for_miss[part] + (for_hit[part] - for_miss[part]) * trials[i].hit[shortcut];
    }
}

void cue_weights_balance(const CueHits *trials, size_t count, SiteCue measure, double chance,
                         double *weights) {
    assert(count > 0 && chance > 0 && chance < 1);
    double mean_margins[SHORTCUT_COUNT] = {0};
    for (size_t i = 0; i < count; i++)
        for (size_t shortcut = 0; shortcut < SHORTCUT_COUNT; shortcut++)
            mean_margins[shortcut] += trials[i].margin[shortcut] / (double)count;
    /* Where margins cannot be balanced, the last sweeps still balance each shortcut as a whole. */
    for (size_t sweep = 0; sweep < SWEEPS_BY_MARGIN + LAST_SWEEPS; sweep++)
        for (size_t shortcut = 0; shortcut < SHORTCUT_COUNT; shortcut++)
            if (shortcut / 2 != measure)
                balance_shortcut(trials, count, shortcut,
                                 sweep < SWEEPS_BY_MARGIN ? mean_margins[shortcut] : INFINITY,
                                 chance, weights);
}
