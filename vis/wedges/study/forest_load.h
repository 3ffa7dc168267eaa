/* What the steps of loading a forest share. forest_source.c runs them in order. */
#pragma once

#include "data/geo/features.h"
#include "technique/dataset.h"
#include "technique/settings.h"
#include "vis/wedges/study/forest_data.h"

typedef struct {
    const Settings *settings;
    Arena *arena;   /* for the dataset and its notes */
    Arena *scratch; /* for `land` and `rows` */
    Dataset *dataset;
    Error *error;
    Features land; /* in degrees */
    ForestRows rows;
} ForestLoad;
