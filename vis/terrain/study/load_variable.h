/* Loads one of a terrain's two variables, and averages it into the areas of every level. Its values
 * are points from a table, a value for each of the finest areas, or generated points. */
#pragma once

#include "vis/terrain/study/loader.h"

/* Call after the levels are loaded. `which` is TERRAIN_COLOURED or TERRAIN_HATCHED. If the settings
 * give no such variable, it succeeds and loads nothing. */
bool terrain_load_variable(TerrainLoader *loader, size_t which);

/* The attributes that may hold the ids of the finest areas. There are none unless a table is to be
 * joined to those areas. */
Names terrain_likely_ids(TerrainLoader *loader);
