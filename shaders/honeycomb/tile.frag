#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "honeycomb/tile.glsl"

// In sRGB. The first two are those of vis/honeycomb/layout.h.
const vec3 PANEL = vec3(247, 247, 245) / 255.0;
const vec3 INK = vec3(31, 35, 41) / 255.0;
const vec3 RED = vec3(0.93, 0.11, 0.14);
const float MAX_SHADE = 0.75; // the strongest shade, so that a tile among high neighbours keeps some colour

layout(binding = 0) uniform sampler2D point_texture;

centroid in vec2 place;
in vec2 on_plot;
in float from_contour;
flat in int index;
flat in int face;
flat in float light;
out vec4 result;

// One edge of Lambert's sum for the share of the sky that a polygon hides from a level surface.
float edge(vec3 from, vec3 to) {
    vec3 normal = cross(from, to);
    float size = max(length(normal), 1e-9);
    return atan(size, dot(from, to)) * normal.z / size;
}

// Equations 1 and 2 of Trautner et al. 2022, over all four edges of each wall.
float occlusion() {
    vec2 inside = 0.998 * place;
    float sum = 0.0;
    for (int side = 0; side < 6; side++) {
        vec3 up = vec3(0.0, 0.0, sizes.z * (tiles[index].neighbours[side] - tiles[index].share));
        vec3 a = vec3(corner(side) - inside, 0.0);
        vec3 b = vec3(corner(side + 1) - inside, 0.0);
        if (up.z > 0.0)
            sum += abs(edge(a, b) + edge(b, b + up) + edge(b + up, a + up) + edge(a + up, a));
    }
    return sum / (2.0 * PI);
}

// How much of a pixel at this distance from a line's middle the line covers.
float line_cover(float distance, float half_width, float pixel) {
    return clamp((half_width - distance) / pixel + 0.5, 0.0, 1.0) - clamp((-half_width - distance) / pixel + 0.5, 0.0, 1.0);
}

vec3 with_cased_line(vec3 under, vec3 line, vec3 casing, float distance, float half_width, float pixel) {
    return mix(mix(under, casing, line_cover(distance, 1.7 * half_width, pixel)), line, line_cover(distance, half_width, pixel));
}

// The task's red outline and asterisk.
vec3 with_marks(vec3 colour, float pixel) {
    uint marks = tiles[index].marks;
    float from_outline = 1.0;
    float from_arms = 1.0;
    for (int side = 0; side < 6; side++) {
        float distance = 0.5 - dot(place, corner(side) + corner(side + 1));
        from_outline = (marks >> side & 1u) != 0u ? min(from_outline, distance) : from_outline;
        vec2 arm = normalize(corner(side));
        from_arms = min(from_arms, length(place - arm * clamp(dot(place, arm), 0.0, 0.22)));
    }
    float line = clamp(0.0022 * sizes.w / sizes.x, 0.02, 0.07);
    colour = with_cased_line(colour, RED, vec3(1.0), from_outline, line, pixel);
    if (marks >= 64u)
        colour = with_cased_line(colour, RED, vec3(1.0), from_arms, 0.04, pixel);
    return colour;
}

void main() {
    float points = texture(point_texture, on_plot).r;
    float pixel = max(length(vec2(dFdx(from_contour), dFdy(from_contour))), 1e-5);
    vec4 tile_colour = tiles[index].colour;
    vec3 colour = tile_colour.rgb;
    if (cues.w) // equation 4, over an opaque panel
        colour = mix(mix(PANEL, INK, face == WALL ? 0.0 : points), colour, tile_colour.a);
    colour *= mix(1.0, light, 0.3 + 0.7 * tile_colour.a);
    if (face != WALL) {
        if (sizes.z > 0.0)
            colour *= 1.0 - MAX_SHADE * occlusion();
        if (face == CUT && cues.y)
            colour = mix(colour, vec3(1.0), 0.25);
        if (cues.z)
            colour = mix(colour, INK, (0.55 + 0.35 * tile_colour.a) * line_cover(from_contour, 0.012, pixel));
        colour = with_marks(colour, pixel);
    }
    result = vec4(linear(min(colour, 1.0)), 1.0);
}
