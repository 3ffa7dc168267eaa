/* A grid of cells, such as a picture's pixels or an elevation model's heights. */
#pragma once

#include <stddef.h>

typedef struct {
    size_t width, height;
    void *cells; /* in rows from the top; four bytes each: a float, or red, green, blue and alpha */
} Raster;

static inline size_t raster_bytes(Raster raster) {
    return 4 * raster.width * raster.height;
}
