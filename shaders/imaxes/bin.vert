#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/facets.glsl"

// Each row adds itself to a texel: across by its bin, with missing values last, and up by its axis.
flat out vec4 colour;

void main() {
    int axis = facets[first_facet + gl_InstanceID].axes.x;
    AxisMapping mapping = mappings[axis];
    float row_share = share_of(axis, gl_VertexID);
    float share = (row_share - mapping.bins_low) / (mapping.bins_high - mapping.bins_low);
    int bin = row_share < 0.0 ? MAX_BINS : min(int(share * float(mapping.bins)), mapping.bins - 1);
    vec2 place = (vec2(bin, axis) + 0.5) / vec2(MAX_BINS + 1, MAX_AXES);
    bool binned = row_share < 0.0 || (row_share >= mapping.bins_low && row_share <= mapping.bins_high);
    gl_Position = binned ? vec4(2.0 * place - 1.0, 0.0, 1.0) : CLIPPED;
    colour = vec4(1.0, is_hidden(gl_VertexID, 1u << axis) ? 0.0 : 1.0, 0.0, 0.0);
}
