/* What the steps of loading a forest share. forest_source.c runs them in order. */
#pragma once

#include "data/geo/features.h"
#include "technique/dataset.h"
#include "technique/settings.h"
#include "vis/wedges/study/forest_data.h"

typedef struct {
    const Settings *settings;
    Arena *arena;   /* for the dataset and its notes */
    Arena *scratch; /* for `land`, `rows` and `other_plots` */
    Dataset *dataset;
    Error *error;
    Features land; /* in degrees */
    ForestRows rows;
    Point *other_plots; /* in degrees: those that have no trees to show, and so are not sites */
    size_t other_plot_count;
} ForestLoad;
