#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/facets.glsl"

// The quad that shows a cell's picture.
layout(location = 1) uniform float margin; // beyond the cell, in axis lengths

out vec2 texel;
flat out vec4 tile; // the centres of its first and last texels

void main() {
    Facet facet = facets[first_facet + gl_InstanceID];
    vec2 corner = square_corner(gl_VertexID);
    vec2 place = mix(vec2(-margin), vec2(1.0 + margin), corner);
    vec2 first = vec2(facet.tile_x, facet.tile_y);
    texel = first + facet.tile_side * corner;
    tile = vec4(first + 0.5, first + facet.tile_side - 0.5);
    gl_Position = world_to_clip * vec4(facet.origin + place.x * facet.spans[0].xyz + place.y * facet.spans[1].xyz, 1.0);
}
