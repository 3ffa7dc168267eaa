/* Reads a dataset of the kind `terrain`, for its vis and its tasks. Start with terrain_of. Places
 * are in the model units of georeference.h.
 *
 * A zone is one area of one level of detail. The table `zones` has a row for each, finest level
 * first, and a zone's number is its row. Levels count from 0 here, but from 1 in settings, tables
 * and logs. */
#pragma once

#include "technique/stimulus.h"

enum { TERRAIN_MAX_LEVELS = 4 }; /* a protocol that asks for more is refused */

/* The map is drawn into a texture with this many texels along the terrain's longer side. */
enum { TERRAIN_TEXTURE_SIDE = 2048 };

/* The first variable is shown as colour, and the optional second one as hatching. */
enum { TERRAIN_COLOURED, TERRAIN_HATCHED, TERRAIN_VARIABLE_COUNT };

/* The arrays have a number for each zone. */
typedef struct {
    const char *label;
    const double *means;  /* NULL if there is no such variable; NAN for a zone without points */
    const double *counts; /* of points */
} TerrainVariable;

/* It points into the dataset, and into the stimulus if the values are fresh. */
typedef struct {
    const Dataset *dataset;
    Point size;    /* in model units, so the longer side is 1 */
    double side_m; /* the real length of the longer side */
    double lowest_m, highest_m;
    size_t levels;                                /* 0 if the stored dataset is damaged */
    size_t first_zones[TERRAIN_MAX_LEVELS + 1];   /* of each level, and one past the last zone */
    const double *x, *y;                          /* a point inside each zone */
    const double *km2;                            /* each zone's area */
    const double *containing[TERRAIN_MAX_LEVELS]; /* each level's zone that contains that point */
    const DataColumn *ids;
    TerrainVariable variables[TERRAIN_VARIABLE_COUNT];
    bool fresh; /* the first variable's values were generated for one trial */
    Raster heights;
    const char *lines_label; /* NULL if there are no lines */
} Terrain;

/* The names of the columns that hold a variable, and of those that hold `containing`. */
typedef struct {
    const char *label, *means, *counts;
} TerrainVariableColumns;
extern const TerrainVariableColumns terrain_variable_columns[TERRAIN_VARIABLE_COUNT];
extern const char *const terrain_containing_columns[TERRAIN_MAX_LEVELS];

/* The scale of values that are generated for one trial. */
extern const Range terrain_fresh_range;

Terrain terrain_of(const Dataset *dataset);
/* The stimulus's dataset, with the stimulus's own values if it has any. */
Terrain terrain_of_stimulus(const Stimulus *stimulus);

/* The zone that a number in a table stands for, or NOT_FOUND. */
size_t terrain_zone_numbered(const Terrain *terrain, double number);
size_t terrain_level_of(const Terrain *terrain, size_t zone);

/* The zone of `level` that contains the point inside another zone, or NOT_FOUND. */
size_t terrain_zone_containing(const Terrain *terrain, size_t zone, size_t level);

/* Whether the point inside a zone lies in any of `zones`, which are all of one level. */
bool terrain_zone_is_within(const Terrain *terrain, size_t zone, const size_t *zones, size_t count);

/* Interpolated between the cells' centres; NAN in a hole. */
double terrain_height_m(const Terrain *terrain, Point place);

/* The scale of the first variable: terrain_fresh_range, or else the range of the finest level's
 * means. Those of the coarser levels lie within it. */
Range terrain_range(const Terrain *terrain);
