#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/facets.glsl"
#include "common/stroke.glsl"

void main() {
    int row = gl_VertexID / 6;
    int from = first_facet + 2 * gl_InstanceID;
    vec4 colour = vec4(colour_of(row), facets[from].opacity);
    stroke(point_of(from, row), point_of(from + 1, row), 0.5 * line_m, colour, false);
    if (is_hidden(row, facets[from].axis_set | facets[from + 1].axis_set))
        gl_Position = CLIPPED;
}
