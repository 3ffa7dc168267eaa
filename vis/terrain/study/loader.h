/* What the steps of loading a terrain share. terrain_source.c starts a TerrainLoader and reads the
 * elevation model, the areas and the lines into it. load_variable.h then adds the values, and
 * write_tables.h writes it all into the dataset. */
#pragma once

#include "technique/settings.h"
#include "vis/terrain/study/detail_level.h"
#include "vis/terrain/study/terrain_data.h"

typedef struct {
    const char *label; /* NULL if there is no such variable */
    TerrainAverages levels[TERRAIN_MAX_LEVELS];
    size_t used, outside; /* how many points are on the terrain, and how many are not */
} TerrainLoadedVariable;

typedef struct {
    const Settings *settings;
    bool bundled;
    Arena *arena;  /* the dataset's */
    Arena scratch; /* cleared when loading ends */
    Dataset *dataset;
    Error *error;

    Elevation elevation;
    TerrainGeoreference georeference;
    FeaturesDesc finest; /* the file of the finest areas; it has no path for a grid */
    TerrainLevel detail_levels[TERRAIN_MAX_LEVELS];
    size_t levels;
    Areas lines;
    TerrainLoadedVariable variables[TERRAIN_VARIABLE_COUNT];
} TerrainLoader;

/* A setting's text, or NULL if it is empty. */
const char *terrain_loader_setting(const TerrainLoader *loader, const char *name);

/* Adds a line to what `check` prints. */
void terrain_loader_note(TerrainLoader *loader, const char *format, ...) PRINTF_LIKE(2);

/* The same list, for the readers of files. */
TableNotes terrain_loader_notes(const TerrainLoader *loader);
