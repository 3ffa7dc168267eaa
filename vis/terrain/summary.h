/* The classes and the descriptive statistics of a terrain's values. They are those of the finest
 * level, so that a colour means the same at every distance. Call terrain_summary_update for each
 * stimulus. Needs no GL. */
#pragma once

#include "analysis/classes.h"
#include "vis/terrain/study/terrain_data.h"

enum { TERRAIN_HATCH_CLASSES = 3 };

/* The box plot tells outliers apart to one part in this many of the range, which is less than a
 * quarter of a dot's width. Closer ones share a dot. */
enum { TERRAIN_OUTLIER_STEPS = 200 };

/* Start from `{0}`. */
typedef struct {
    const Dataset *dataset;
    bool fresh; /* it is of one trial's values */
    size_t class_count;
    size_t revision; /* counts the changes */

    size_t count; /* of areas with a value */
    bool has_empty;
    Range range;    /* of the colour scale */
    Range extremes; /* the least and the greatest value */
    double mean, sd;
    BoxPlot box;
    double outliers[TERRAIN_OUTLIER_STEPS + 1];
    size_t outlier_count;

    /* An unclassed map has equal intervals here, for its pie chart. */
    Classes classes[CLASSIFICATIONS];
    size_t class_sizes[CLASSIFICATIONS][MAX_CLASSES];
    Classes hatches; /* of the second variable; a count of 0 if there is none */
} TerrainSummary;

/* Does nothing if it is already of this dataset's own values and this count. */
void terrain_summary_update(TerrainSummary *summary, const Terrain *terrain, size_t class_count);

/* From 0 to 1 along the colour scale. */
float terrain_summary_share(const TerrainSummary *summary, double value);

/* Where a class's colour is on the ramp. */
float terrain_summary_shade(const TerrainSummary *summary, Classification kind, size_t index);
