#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/facets.glsl"

// Each row adds itself to a texel: across by its bin, with missing values last, and up by its axis.
flat out vec4 colour;

void main() {
    int axis = facets[first_facet + gl_InstanceID].axes.x;
    Mapping mapping = mappings[axis];
    float cell = cell_of(axis, gl_VertexID);
    float share = (cell - mapping.bins_low) / (mapping.bins_high - mapping.bins_low);
    int bin = cell < 0.0 ? MAX_BINS : min(int(share * float(mapping.bins)), mapping.bins - 1);
    vec2 place = (vec2(bin, axis) + 0.5) / vec2(MAX_BINS + 1, MAX_AXES);
    bool binned = cell < 0.0 || (cell >= mapping.bins_low && cell <= mapping.bins_high);
    gl_Position = binned ? vec4(2.0 * place - 1.0, 0.0, 1.0) : NOWHERE;
    colour = vec4(1.0, is_hidden(gl_VertexID, 1u << axis) ? 0.0 : 1.0, 0.0, 0.0);
}
