#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes_facets.glsl"
#include "stroke.glsl"

void main() {
    int row = gl_VertexID / 6;
    int from = first_facet + 2 * gl_InstanceID;
    // Lines into a plot are fainter, so that its points show through them.
    float opacity = line_opacity * (facets[from].dimensions + facets[from + 1].dimensions > 2 ? 0.4 : 1.0);
    stroke(point_of(from, row), point_of(from + 1, row), 0.5 * line_m, vec4(colour_of(row), opacity), false);
    if (is_hidden(row, facets[from].axis_set | facets[from + 1].axis_set))
        gl_Position = NOWHERE;
}
