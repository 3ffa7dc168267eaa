/* A cue is something about a forest that can be seen at a glance, such as its tallest tree. If it
 * goes with the measure that is asked about, a participant can answer without comparing that
 * measure. This module weighs possible trials so that no single cue points to the right forest. */
#pragma once

#include "vis/wedges/study/forest_data.h"

/* The first three are also the tasks' measures. */
typedef enum {
    CUE_CARBON = SITE_CARBON,
    CUE_TALLEST = SITE_HEIGHT,
    CUE_SPECIES = SITE_SPECIES,
    CUE_TREES,
    CUE_MEAN_HEIGHT,
    CUE_MEAN_DIAMETER,
    CUE_LARGEST_TREE,    /* in carbon */
    CUE_COMMONEST_GROUP, /* its share of the trees */
    CUE_COUNT
} SiteCue;

typedef struct {
    double of[CUE_COUNT];
} SiteCues;

SiteCues site_cues(const Forest *forest, size_t site);

/* For each cue, how often picking the highest forest, and picking the lowest, would find the right
 * one in a trial: 1, 0, or a fraction if it is tied with others. */
typedef struct {
    double of[2 * CUE_COUNT];
} CueHits;

/* The right forest comes first. */
CueHits cue_hits(const SiteCues *const *forests, size_t count);

/* Changes the weights of the trials until each cue but the measure hits as often as `chance`, or
 * as nearly as these trials allow. This is iterative proportional fitting, also called raking. */
void cue_weights_balance(const CueHits *trials, size_t count, SiteCue measure, double chance,
                         double *weights);
