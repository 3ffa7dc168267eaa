// Where a row lies in a facet, whether it is hidden there, and how it looks.
#include "common/view.glsl"
#include "imaxes/rows.glsl"

struct Facet {
    vec3 origin;
    uint axis_set;
    vec4 spans[3];
    ivec3 axes;
    int dimensions;
    float opacity;
    float tile_x, tile_y, tile_side;
};

layout(std430, binding = 0) readonly buffer Facets {
    Facet facets[];
};

layout(std140, binding = 2) uniform MarkStyle {
    int first_colour_share, first_size_share; // where each column starts, or -1 for none
    int colour_count, categorical;
    float point_m, line_m;
    vec4 plain_colour, missing_colour;
    vec4 colours[MAX_BINS];
};

layout(binding = 1) uniform usampler2D hidden_at; // for each row, a bit for each axis
layout(location = 0) uniform int first_facet;

const vec2 PICTURES_SIZE = vec2(8192.0, 6144.0); // as in vis/imaxes/picture_atlas.h
const vec4 CLIPPED = vec4(2.0, 2.0, 2.0, 1.0);

bool is_hidden(int row, uint axis_set) {
    return (texelFetch(hidden_at, ivec2(row % TEXTURE_WIDTH, row / TEXTURE_WIDTH), 0).r & axis_set) != 0u;
}

vec3 point_of(int facet, int row) {
    vec3 point = facets[facet].origin;
    for (int i = 0; i < facets[facet].dimensions; i++) {
        int axis = facets[facet].axes[i];
        float row_share = share_of(axis, row);
        point += facets[facet].spans[i].xyz *
                 (row_share < 0.0 ? mappings[axis].missing_place : mappings[axis].offset + mappings[axis].gain * row_share);
    }
    return point;
}

// Areas run from a quarter of the usual to four times it. vis/imaxes/mark_style.h has the same.
float size_of(int row) {
    return first_size_share < 0 ? 1.0 : sqrt(mix(0.25, 4.0, max(shares[first_size_share + row], 0.0)));
}

// In sRGB.
vec3 colour_of(int row) {
    if (first_colour_share < 0)
        return plain_colour.rgb;
    float row_share = shares[first_colour_share + row];
    if (row_share < 0.0)
        return missing_colour.rgb;
    if (categorical != 0)
        return colours[min(int(row_share * float(colour_count)), colour_count - 1)].rgb;
    float place = row_share * float(colour_count - 1);
    int below = min(int(place), colour_count - 2);
    return mix(colours[below].rgb, colours[below + 1].rgb, place - float(below));
}
