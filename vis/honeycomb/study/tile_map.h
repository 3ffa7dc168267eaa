/* A map of tiles without points, in which each row of a table is one tile. The row gives its value,
 * and perhaps its label and its picture. */
#pragma once

#include "data/tables/table_reader.h"
#include "vis/honeycomb/study/tile_tables.h"

typedef struct {
    const Settings *settings; /* of a `points` dataset */
    const TextTable *table;
    const HexGrid *grid;
    Points places;        /* one for each row */
    const double *values; /* likewise, with NAN for none */
} TileMapDesc;

/* Adds the table `tiles`, and the asset of the pictures. */
bool honeycomb_add_tile_map(const TileMapDesc *desc, Arena *arena, Dataset *dataset, Error *error);
