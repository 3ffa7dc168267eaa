/* Forest plots, as the tables of a dataset: `sites`, their `trees`, the `borders` of a map, and
 * optionally the `other_plots` on that map, which cannot be opened.
 *
 * A site is laid out as in the US Forest Inventory: subplot 1 in the middle, and 2, 3 and 4 around
 * it at azimuths of 0, 120 and 240 degrees. A stimulus names its sites in the table `worlds`. */
#pragma once

#include "data/tables/data_table.h"
#include "vis/wedges/study/species.h"

enum { SUBPLOTS = 4, MAX_WORLDS = 6, MAX_SITES = 20000, MAX_SITE_TREES = 400 };
enum { FOREST_LAST_YEAR = 10000 };

#define SUBPLOT_RADIUS_M 7.3152 /* 24 feet */
#define FOREST_MAP_HEIGHT 0.62  /* the map is 1 wide, and centred on 0 */

/* The choices of a setting, in the order of the first columns. */
#define SITE_MEASURE_NAMES "carbon height species"
#define SITE_AXIS_NAMES SITE_MEASURE_NAMES " trees elevation year latitude longitude"

typedef enum {
    SITE_CARBON,
    SITE_HEIGHT,
    SITE_SPECIES,
    SITE_TREES,
    SITE_ELEVATION,
    SITE_YEAR,
    SITE_LATITUDE,
    SITE_LONGITUDE,
    SITE_FIRST_TREE,
    SITE_MAP_X,
    SITE_MAP_Y,
    SITE_SLOPE, /* one for each subplot */
    SITE_ASPECT = SITE_SLOPE + SUBPLOTS,
    SITE_COLUMNS = SITE_ASPECT + SUBPLOTS
} SiteColumn;

typedef enum {
    TREE_SITE,
    TREE_SUBPLOT,
    TREE_EAST,
    TREE_NORTH,
    TREE_CODE,
    TREE_HEIGHT,
    TREE_DIAMETER,
    TREE_CROWN,
    TREE_CARBON_ABOVE,
    TREE_CARBON_BELOW,
    TREE_PLACE_FILLED,
    TREE_HEIGHT_FILLED,
    TREE_CARBON_FILLED,
    TREE_COLUMNS
} TreeColumn;

/* A forest is made row by row. forest_data.c gives each column's unit. */
typedef struct {
    const char *id;
    double values[SITE_COLUMNS];
} SiteRow;

typedef struct {
    const char *species; /* NULL for the name that species.h knows */
    double values[TREE_COLUMNS];
} TreeRow;

typedef struct {
    SiteRow *sites;
    TreeRow *trees; /* in the order of their sites */
    size_t site_count, tree_count;
} ForestRows;

/* Adds `sites` and `trees`, working out what each site's columns say of its trees. */
void forest_add_tables(const ForestRows *rows, DataTables *tables, Arena *arena);

/* A forest is read by column. These point into the tables. */
typedef struct {
    size_t site_count, tree_count;
    const double *site[SITE_COLUMNS], *tree[TREE_COLUMNS];
    const DataColumn *ids, *species;
} Forest;

/* Fails if a column is missing. */
bool forest_columns(const DataTables *tables, Forest *out_forest);

/* Also fails on a value that no source gives, as a damaged database may hold. */
bool forest_check(const DataTables *tables, Error *error);

static inline size_t forest_first_tree(const Forest *forest, size_t site) {
    return (size_t)forest->site[SITE_FIRST_TREE][site];
}

static inline size_t forest_end_tree(const Forest *forest, size_t site) {
    return forest_first_tree(forest, site) + (size_t)forest->site[SITE_TREES][site];
}

static inline SpeciesGroup forest_group(const Forest *forest, size_t tree) {
    return species_group((int)forest->tree[TREE_CODE][tree]);
}

/* "A" for the first world of a stimulus, and so on. */
extern const char *const forest_letters[MAX_WORLDS];
const char *forest_letter(size_t world);
