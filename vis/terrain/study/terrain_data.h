/* A dataset of the kind `terrain`, as its vis and its tasks read it. Places are in the model units
 * of vis/terrain/study/ground.h.
 *
 * A zone is an area at some level of detail. The part `zones` has a row for each, finest level
 * first. Here levels count from 0; in settings, parts and logs they count from 1. */
#pragma once

#include "technique/dataset.h"

enum { MAX_DETAIL_LEVELS = 4, MAX_MARKED = 24 };
enum { THEME_COLOURED, THEME_HATCHED, THEMES };

/* One variable, with a number for each zone. */
typedef struct {
    const char *label;
    const double *means; /* NULL if there is no such variable; NAN for an empty zone */
    const double *counts;
} Theme;

typedef struct {
    const Dataset *dataset;
    Point size;
    double side_m, lowest_m, highest_m;
    size_t levels;                         /* 0 if the dataset is damaged */
    size_t firsts[MAX_DETAIL_LEVELS + 1];  /* each level's first zone, and one past the last */
    const double *x, *y, *km2;             /* of each zone; the place is inside it */
    const double *with[MAX_DETAIL_LEVELS]; /* the zone of each level at that place */
    const DataColumn *ids;
    Theme themes[THEMES];
    Raster heights;
    const char *lines_label; /* NULL if there are no lines */
} Terrain;

/* The names of the attributes that a Terrain is made from. */
extern const char *const terrain_with_names[MAX_DETAIL_LEVELS];
extern const struct ThemeNames { const char *label, *means, *counts; } terrain_theme_names[THEMES];

Terrain terrain_of(const Dataset *dataset);

/* The zone that a number in a part stands for, or NOT_FOUND. */
size_t terrain_zone(const Terrain *terrain, double number);
size_t terrain_level_of(const Terrain *terrain, size_t zone);

/* The zone of a level that holds the place inside another zone, or NOT_FOUND. */
size_t terrain_zone_with(const Terrain *terrain, size_t zone, size_t level);

/* Interpolated between the cells' centres; NAN in a hole. */
double terrain_height_m(const Terrain *terrain, Point place);

/* Of the finest level's means, which those of the other levels lie between. */
Range terrain_range(const Terrain *terrain, Theme theme);
