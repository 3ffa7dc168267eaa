#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "honeycomb/points.glsl"
#include "honeycomb/tile.glsl"

const vec3 RED = vec3(0.93, 0.11, 0.14); // in sRGB, like all colours here
const float MAX_SHADE = 0.75; // the strongest shade, so that a tile among high neighbours keeps some colour

// A picture's diameter and its height above the tile's centre, and its side in the texture's pixels.
layout(location = 6) uniform vec3 picture_sizes;
layout(binding = 1) uniform sampler2D pictures;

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

// A disc of the tile's picture. `pixel` is the size of a pixel of the screen.
vec3 with_picture(vec3 colour, float pixel) {
    vec2 from_centre = place - vec2(0.0, picture_sizes.y);
    float beyond_rim = length(from_centre) - 0.5 * picture_sizes.x;
    ivec2 cells = textureSize(pictures, 0) / int(picture_sizes.z);
    vec2 cell = vec2(tiles[index].picture % cells.x, tiles[index].picture / cells.x);
    vec2 in_cell = 0.5 + vec2(0.98, -0.98) * from_centre / picture_sizes.x;
    float level = log2(pixel / picture_sizes.x * picture_sizes.z);
    vec3 picture = textureLod(pictures, (cell + in_cell) / vec2(cells), level).rgb;
    colour = mix(colour, picture, clamp(0.5 - beyond_rim / pixel, 0.0, 1.0));
    return mix(colour, INK, 0.8 * line_cover(abs(beyond_rim), 0.007, pixel));
}

// The task's red outline and asterisk, and a grey rim.
vec3 with_marks(vec3 colour, float pixel) {
    uint marks = tiles[index].marks;
    float from_rim = 1.0;
    float from_outline = 1.0;
    float from_arms = 1.0;
    for (int side = 0; side < 6; side++) {
        float distance = 0.5 - dot(place, corner(side) + corner(side + 1));
        from_rim = min(from_rim, distance);
        from_outline = (marks >> side & 1u) != 0u ? min(from_outline, distance) : from_outline;
        vec2 arm = normalize(corner(side));
        from_arms = min(from_arms, length(place - arm * clamp(dot(place, arm), 0.0, 0.22)));
    }
    if ((marks & 128u) != 0u)
        colour = mix(colour, INK, 0.45 * line_cover(from_rim, 0.012, pixel));
    float line = clamp(0.0022 * sizes.w / sizes.x, 0.01, 0.07);
    if ((marks & 256u) != 0u) // the rest of a wider outline lies outside the tiles that it marks
        line = min(line, 0.028);
    colour = with_cased_line(colour, RED, vec3(1.0), from_outline, line, pixel);
    if ((marks & 64u) != 0u)
        colour = with_cased_line(colour, RED, vec3(1.0), from_arms, 0.04, pixel);
    return colour;
}

void main() {
    float points = texture(point_texture, on_plot).r;
    float pixel = max(length(vec2(dFdx(from_contour), dFdy(from_contour))), 1e-5);
    if (face != WALL && any(greaterThan(abs(on_plot - 0.5) * sizes.w, half_frame)))
        discard;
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
        if (tiles[index].picture >= 0)
            colour = with_picture(colour, pixel);
        colour = with_marks(colour, pixel);
    }
    result = vec4(linear(min(colour, 1.0)), 1.0);
}
