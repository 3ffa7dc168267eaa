#include "technique/asset.h"

#include "base/text.h"

#include <assert.h>

static void add(Assets *assets, Asset asset, Arena *arena) {
    assert(!assets_find(assets, asset.name).name);
    ARENA_PUSH(arena, assets->items, assets->count, asset);
}

void assets_add_picture(Assets *assets, const char *name, const Picture *picture, Arena *arena) {
    add(assets,
        (Asset){.name = name,
                .kind = ASSET_PICTURE,
                .bytes = picture->file,
                .width = picture->width,
                .height = picture->height,
                .raster = picture->raster},
        arena);
}

void assets_add_raster(Assets *assets, const char *name, Raster raster, Arena *arena) {
    add(assets,
        (Asset){.name = name,
                .kind = ASSET_RASTER,
                .bytes = {raster.cells, raster_bytes(raster)},
                .width = raster.width,
                .height = raster.height,
                .raster = raster},
        arena);
}

Asset assets_find(const Assets *assets, const char *name) {
    for (size_t i = 0; i < assets->count; i++)
        if (text_equal(assets->items[i].name, name))
            return assets->items[i];
    return (Asset){0};
}
