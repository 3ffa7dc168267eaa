#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/facets.glsl"

// Faint bars count all rows, and those over them the rows that the filters keep.
layout(binding = 2) uniform sampler2D counts;

flat out vec4 colour;

const float GAP = 0.06; // of a bar, on each side
const float MISSING_WIDTH = 0.045;
const float LEAST_HEIGHT = 0.012; // so that one row among many still shows

void main() {
    Facet facet = facets[first_facet + gl_InstanceID];
    AxisMapping mapping = mappings[facet.axes.x];
    int bin = gl_VertexID / 6 % (MAX_BINS + 1);
    int layer = gl_VertexID / 6 / (MAX_BINS + 1);
    float largest_count = 1.0;
    for (int i = 0; i <= MAX_BINS; i++)
        largest_count = max(largest_count, texelFetch(counts, ivec2(i, facet.axes.x), 0).r);
    float count = texelFetch(counts, ivec2(bin, facet.axes.x), 0)[layer];

    vec2 corner = square_corner(gl_VertexID);
    float share = (float(bin) + mix(GAP, 1.0 - GAP, corner.x)) / float(mapping.bins);
    float place = mapping.offset + mapping.gain * mix(mapping.bins_low, mapping.bins_high, share);
    place = bin == MAX_BINS ? mapping.missing_place + MISSING_WIDTH * (corner.x - 0.5)
                             : clamp(place, mapping.first_place, mapping.last_place);
    float height = count > 0.0 ? max(count / largest_count, LEAST_HEIGHT) : 0.0;
    vec3 point = facet.origin + place * facet.spans[0].xyz + corner.y * height * facet.spans[1].xyz;
    gl_Position = world_to_clip * vec4(point, 1.0);
    vec3 base_colour = linear((bin == MAX_BINS ? missing_colour : plain_colour).rgb);
    colour = vec4(base_colour, 1.0) * (layer == 0 ? 0.14 : 1.0);
}
