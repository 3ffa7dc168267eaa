#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/facets.glsl"

// A row's point in the picture of a cell, whose facet is measured in texels. It looks as in point.vert.
layout(location = 1) uniform float axis_m;

flat out vec2 centre;
flat out float radius;
flat out vec4 colour;

void main() {
    int row = gl_VertexID;
    int facet = first_facet + gl_InstanceID;
    float wanted = 0.5 * point_m * size_of(row) * facets[facet].spans[0].x / axis_m;
    centre = point_of(facet, row).xy;
    radius = max(wanted, 0.7);
    gl_PointSize = 2.0 * radius + 1.0;
    gl_Position = is_hidden(row, facets[facet].axis_set) ? CLIPPED : vec4(2.0 * centre / PICTURES_SIZE - 1.0, 0.0, 1.0);
    colour = vec4(linear(colour_of(row)), 1.0) * facets[facet].opacity * wanted / radius;
}
