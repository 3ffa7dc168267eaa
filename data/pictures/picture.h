/* A researcher's own PNG or JPEG. */
#pragma once

#include "base/file.h"
#include "data/pictures/raster.h"

enum { MAX_PICTURE_SIDE = 16384 };

typedef struct {
    Bytes file;
    size_t width, height; /* as the file has them, once upright */
    Raster raster;        /* halved until it has at most 4,096 pixels a side */
} Picture;

bool picture_decode(Bytes file, const char *name, Arena *arena, Picture *out_picture, Error *error);
bool picture_read(const char *path, Arena *arena, Picture *out_picture, Error *error);
