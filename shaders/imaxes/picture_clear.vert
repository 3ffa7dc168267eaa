#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/facets.glsl"

// Makes the tile of a cell's picture transparent.
flat out vec4 colour;

void main() {
    Facet facet = facets[first_facet + gl_InstanceID];
    vec2 texel = vec2(facet.tile_x, facet.tile_y) + facet.tile_side * square_corner(gl_VertexID);
    gl_Position = vec4(2.0 * texel / PICTURES_SIZE - 1.0, 0.0, 1.0);
    colour = vec4(0.0);
}
