/* The last step of loading a terrain: writes it into the dataset, as the tables `terrain`, `zones`,
 * `outlines`, `borders` and, if it has lines, `segments`. terrain_data.h reads them. */
#pragma once

#include "vis/terrain/study/loader.h"

void terrain_write_tables(TerrainLoader *loader);
