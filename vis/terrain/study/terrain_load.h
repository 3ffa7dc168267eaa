/* The steps of loading a terrain: its ground and areas, its variables, and then its parts. */
#pragma once

#include "vis/terrain/study/terrain_data.h"
#include "vis/terrain/study/tiling.h"

typedef struct {
    const char *label; /* NULL if there is no such variable */
    Averages levels[MAX_DETAIL_LEVELS];
    size_t used, outside; /* points */
} Variable;

typedef struct {
    const Settings *settings;
    bool bundled;
    Arena *arena, scratch; /* the dataset's, and the loader's own */
    Dataset *dataset;
    Error *error;

    Elevation elevation;
    Ground ground;
    FeaturesDesc finest; /* no path for a grid */
    Tiling tilings[MAX_DETAIL_LEVELS];
    size_t levels;
    Areas lines;
    Variable variables[THEMES];
} TerrainLoad;

/* NULL for a setting that is empty. */
const char *terrain_load_word(const TerrainLoad *load, const char *name);

/* Adds a line to what `check` prints. */
void terrain_load_note(TerrainLoad *load, const char *format, ...) PRINTF_LIKE(2);

bool terrain_load_variable(TerrainLoad *load, size_t theme);
void terrain_load_tables(TerrainLoad *load);
