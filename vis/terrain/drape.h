/* The textures of a terrain, made once for each dataset.
 *
 * The thematic map is rendered into a layer for each level of detail, and one more for the lines.
 * A texel holds the number of its zone and its distance to the nearest edge. From those, the shader
 * that drapes it finds borders more finely than the texels, and takes colours from a table. */
#pragma once

#include "vis/gl/graphics.h"
#include "vis/terrain/study/terrain_data.h"

typedef struct {
    GLuint heights; /* a share of the relief times the cover, and the cover: 0 in a hole */
    GLuint layers;
} Drape;

const Drape *drape_of(const Terrain *terrain, Graphics *graphics);
