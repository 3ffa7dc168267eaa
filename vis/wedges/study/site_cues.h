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
    CUE_THICKEST,
    CUE_LARGEST_TREE,    /* in carbon */
    CUE_COMMONEST_GROUP, /* its share of the trees */
    CUE_COUNT
} SiteCue;

typedef struct {
    double of[CUE_COUNT];
} SiteCues;

SiteCues site_cues(const Forest *forest, size_t site);

/* A shortcut is to pick the forest that is highest in one cue, or the one that is lowest. */
enum { SHORTCUT_COUNT = 2 * CUE_COUNT };

/* How each shortcut does in one trial. */
typedef struct {
    double hit[SHORTCUT_COUNT];    /* 1 if it finds the right forest, or a fraction for a tie */
    double margin[SHORTCUT_COUNT]; /* between its forest and the next, as a share of the higher */
} CueHits;

/* The right forest comes first. */
CueHits cue_hits(const SiteCues *const *forests, size_t count);

/* Changes the weights of the trials until the shortcuts of each cue but the measure hit as often
 * as `chance`, or as nearly as these trials allow. This is done for wide margins and for narrow
 * ones, by iterative proportional fitting, which is also called raking. */
void cue_weights_balance(const CueHits *trials, size_t count, SiteCue measure, double chance,
                         double *weights);
