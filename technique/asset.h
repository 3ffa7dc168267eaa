/* The large things that a dataset or a stimulus holds besides its tables: pictures and rasters.
 * The store keeps each once, under the hash of its bytes, however many trials show it. */
#pragma once

#include "data/pictures/picture.h"

typedef enum {
    ASSET_PICTURE, /* its bytes are a PNG or JPEG file */
    ASSET_RASTER,  /* its bytes are the raster's cells */
} AssetKind;

typedef struct {
    const char *name; /* by which its vis finds it */
    AssetKind kind;
    Bytes bytes;
    size_t width, height; /* a large picture's are greater than those of its raster */
    Raster raster;
} Asset;

typedef struct {
    Asset *items;
    size_t count;
} Assets;

/* The bytes and the cells are not copied. */
void assets_add_picture(Assets *assets, const char *name, const Picture *picture, Arena *arena);
void assets_add_raster(Assets *assets, const char *name, Raster raster, Arena *arena);

/* `{0}` if there is none of that name. */
Asset assets_find(const Assets *assets, const char *name);
