/* What the legend and the statistics say about a terrain. All of it is of the finest level, so
 * that a colour means the same at every distance. No GL. */
#pragma once

#include "analysis/classes.h"
#include "vis/terrain/study/terrain_data.h"

enum { HATCH_CLASSES = 3, MAX_OUTLIERS = 200 };

/* Start from `{0}`. */
typedef struct {
    const Dataset *dataset;
    size_t class_count;
    size_t revision; /* counts the changes */

    size_t count; /* of areas with a value */
    bool has_empty;
    Range range;
    double mean, sd;
    BoxPlot box;
    double outliers[MAX_OUTLIERS]; /* without those too close to another to be seen */
    size_t outlier_count;

    /* An unclassed map has equal intervals here, for its pie chart. */
    Classes classes[CLASSIFICATIONS];
    size_t tallies[CLASSIFICATIONS][MAX_CLASSES];
    Classes hatches; /* of the second variable; a count of 0 if there is none */
} Summary;

/* Does nothing if it is already of this dataset and count. */
void summary_update(Summary *summary, const Terrain *terrain, size_t class_count);

/* From 0 at the least value to 1 at the greatest. */
float summary_share(const Summary *summary, double value);

/* Where a class's colour is on the ramp. */
float summary_shade(const Summary *summary, Classification kind, size_t index);
