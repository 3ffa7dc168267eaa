/* Draws all the tiles of a honeycomb plot in one call, with their cues, their pictures and the
 * task's red marks; or a scatter plot with those marks. Call honeycomb_tiles_upload when the layout
 * has changed, and honeycomb_tiles_draw for each eye. */
#pragma once

#include "vis/honeycomb/point_texture.h"

/* Start from `{0}`. */
typedef struct {
    DrawBatch tiles;
    PointTextures point_textures;
    GLuint point_texture, picture_texture;
} HoneycombTileRenderer;

/* `dataset_points` is as in point_texture_for. */
void honeycomb_tiles_upload(HoneycombTileRenderer *renderer, const HoneycombLayout *layout,
                            bool dataset_points, Graphics *graphics);
void honeycomb_tiles_draw(HoneycombTileRenderer *renderer, const HoneycombLayout *layout);

/* How far above a tile's centre its picture lies, in tile widths, to leave room for a label. */
float honeycomb_picture_rise(const HoneycombLayout *layout);
