/* Draws all the tiles of a honeycomb plot in one call, with their cues and the task's red marks.
 * Call honeycomb_tiles_upload when the tiles have changed, and honeycomb_tiles_draw for each eye.
 */
#pragma once

#include "vis/honeycomb/layout.h"

/* A scatter plot of the points, which shows through amber tiles. */
typedef struct {
    const double *dataset_x; /* identifies a dataset's points; NULL for those of a stimulus */
    vec4s drawn_sizes;       /* it is drawn again if any of these changes */
    GLuint texture;
} HoneycombPointTexture;

/* Start from `{0}`. */
typedef struct {
    DrawBatch tiles;
    HoneycombPointTexture *point_textures;
    size_t point_texture_count;
    GLuint current_texture, framebuffer, point_buffer;
} HoneycombTileRenderer;

/* `dataset_points` says that the points are the dataset's rather than the stimulus's. They then
 * never change, so their texture is kept for later trials. */
void honeycomb_tiles_upload(HoneycombTileRenderer *renderer, const HoneycombLayout *layout,
                            bool dataset_points, Graphics *graphics);
void honeycomb_tiles_draw(HoneycombTileRenderer *renderer, const HoneycombLayout *layout);
