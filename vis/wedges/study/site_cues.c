#include "vis/wedges/study/site_cues.h"

#include <assert.h>
#include <math.h>

enum { SWEEPS = 12 };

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

CueHits cue_hits(const SiteCues *const *forests, size_t count) {
    assert(count >= 2);
    CueHits hits;
    for (size_t cue = 0; cue < CUE_COUNT; cue++) {
        size_t higher = 0;
        size_t lower = 0;
        for (size_t i = 1; i < count; i++) {
            higher += forests[i]->of[cue] > forests[0]->of[cue];
            lower += forests[i]->of[cue] < forests[0]->of[cue];
        }
        double among_equals = 1 / (double)(count - higher - lower);
        hits.of[2 * cue] = higher == 0 ? among_equals : 0;
        hits.of[2 * cue + 1] = lower == 0 ? among_equals : 0;
    }
    return hits;
}

static void balance_one(const CueHits *trials, size_t count, size_t strategy, double chance,
                        double *weights) {
    double total = 0;
    double hit = 0;
    for (size_t i = 0; i < count; i++) {
        total += weights[i];
        hit += weights[i] * trials[i].of[strategy];
    }
    if (hit <= 0 || hit >= total)
        return;
    double step = chance / (1 - chance) * (total - hit) / hit;
    step = fmin(fmax(step, 1 / largest_step), largest_step);
    for (size_t i = 0; i < count; i++)
        weights[i] *= (1 + (step - 1) * trials[i].of[strategy]) * (1 / total);
}

void cue_weights_balance(const CueHits *trials, size_t count, SiteCue measure, double chance,
                         double *weights) {
    assert(chance > 0 && chance < 1);
    for (size_t sweep = 0; sweep < SWEEPS; sweep++)
        for (size_t strategy = 0; strategy < 2 * CUE_COUNT; strategy++)
            if (strategy / 2 != measure)
                balance_one(trials, count, strategy, chance, weights);
}
