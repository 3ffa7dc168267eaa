/* A facet as the shaders read it: the struct Facet of shaders/imaxes/facets.glsl. */
#pragma once

#include "vis/imaxes/facets.h"

typedef struct {
    Vec3 origin;
    AxisSet axis_set;
    vec4s spans[3];
    int32_t axes[3], dimensions;
    float opacity;
    float tile_x, tile_y, tile_side; /* in texels, of its picture if it has one */
} FacetBlock;

static inline FacetBlock facet_block_of(const ImaxesFacet *facet, float opacity) {
    FacetBlock block = {.origin = facet->origin,
                        .axis_set = imaxes_facet_axes(facet),
                        .dimensions = (int32_t)facet->dimensions,
                        .opacity = opacity};
    for (size_t i = 0; i < 3; i++) {
        block.spans[i] = glms_vec4(facet->spans[i], 0);
        block.axes[i] = (int32_t)facet->axes[i];
    }
    return block;
}
