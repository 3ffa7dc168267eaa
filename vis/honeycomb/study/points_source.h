/* The dataset `kind: points`: two columns of a table, one value for each tile, or generated points.
 * It writes the tables of tile_tables.h. */
#pragma once

#include "technique/source.h"

extern const Source points_source;
