/* The textures of a terrain, made once for each dataset.
 *
 * The map is drawn into an array texture, with a layer for each level of detail, and one more for
 * the lines. A texel holds the number of its zone and its distance to the nearest edge. From those,
 * the surface's shader finds borders more finely than the texels, and takes colours from a table.
 */
#pragma once

#include "vis/gl/graphics.h"
#include "vis/terrain/study/terrain_data.h"

typedef struct {
    /* Green is the share of a texel that is ground rather than a hole. Red is its height, as a
     * share of the relief, multiplied by green. */
    GLuint heights;
    GLuint layers;
} TerrainTextures;

/* Makes them on the first call for a dataset, and binds a framebuffer to do so. */
const TerrainTextures *terrain_textures_of(const Terrain *terrain, Graphics *graphics);

/* One more such layer, which holds only a trial's targets. Start from `{0}`. */
typedef struct {
    GLuint texture;
    int width, height;
} TerrainTargetLayer;

/* Draws the zones, which are of one level, and binds a framebuffer to do so. If they are `joined`,
 * they all get one number. */
void terrain_target_layer_draw(TerrainTargetLayer *layer, const Terrain *terrain,
                               const size_t *zones, size_t count, bool joined, Graphics *graphics);
