/* GDAL reads a word in an ASCII grid as 0, and ignores cells past the last. This finds both. */
#pragma once

#include "base/error.h"

#include <gdal.h>

/* Passes any other format. `path` is for the error. */
bool ascii_grid_check(GDALDatasetH file, const char *path, Error *error);
