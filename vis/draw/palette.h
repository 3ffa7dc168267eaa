/* The colours of data. */
#pragma once

#include "vis/draw/sketch.h"

/* In the order of PALETTE_NAMES, the choices of a setting. */
typedef enum {
    PALETTE_VIRIDIS,
    PALETTE_MAGMA,
    PALETTE_CIVIDIS,
    PALETTE_YL_OR_BR,
    PALETTE_GREYS
} Palette;
#define PALETTE_NAMES "viridis magma cividis ylorbr greys"

/* For a share from 0 to 1. */
Colour palette_at(Palette palette, float share);

/* Eight that stay apart with any common colour vision (Okabe and Ito 2008), and then again. */
Colour palette_category(size_t index);
