/* Makes up for what GDAL gets wrong in ASCII grids. */
#pragma once

#include "base/arena.h"
#include "base/error.h"

#include <gdal.h>

/* GDAL takes a first row that starts with `nan` for a line of the header. For such a grid, this
 * puts a copy with that row indented into GDAL's memory, and gives its path, which must be unlinked
 * before the arena is cleared. For any other file it gives NULL. */
const char *ascii_grid_readable_copy(const char *gdal_path, Arena *arena);

/* GDAL reads a word as 0, and ignores cells past the last. This finds both. It passes any other
 * format. `path` is for the error. */
bool ascii_grid_check(GDALDatasetH file, const char *path, Error *error);
