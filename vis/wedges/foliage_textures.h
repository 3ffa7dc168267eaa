/* The textures of a forest, painted by the program: leaves, whole trees, ferns and the ground. */
#pragma once

#include "vis/gl/graphics.h"

/* The shaders use the same numbers. */
typedef enum {
    FOLIAGE_BROAD,
    FOLIAGE_FINE,
    FOLIAGE_NEEDLES,
    FOLIAGE_FROND,
    FOLIAGE_FAR_BROADLEAF,
    FOLIAGE_FAR_CONIFER,
    FOLIAGE_FERN,
    FOLIAGE_LITTER, /* these repeat */
    FOLIAGE_CLOUD,
    FOLIAGE_LAYERS
} FoliageLayer;

/* An array texture with brightness in red and cover in green. Everything grows towards +v. */
GLuint foliage_texture(Graphics *graphics);
