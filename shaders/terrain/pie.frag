#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "terrain/terrain.glsl"
#include "terrain/lines.glsl"

const vec3 RIM = vec3(0.456); // THEME_QUIET_TEXT, which stands out from dark slices

in vec2 offset;
out vec4 result;

// Slices run clockwise from the top, with a gap between them.
void main() {
    float pixel = 0.5 * (length(dFdx(offset)) + length(dFdy(offset)));
    float radius = length(offset);
    float turn = fract(atan(offset.x, offset.y) / (2.0 * PI));
    int slice = 0;
    while (slice < 8 && classes[slice].a < 1.0 && turn >= classes[slice].a)
        slice++;
    float start = slice > 0 ? classes[slice - 1].a : 0.0;
    float to_edge = min(turn - start, classes[slice].a - turn) * 2.0 * PI * radius;
    float filled = classes[slice].a - start < 1.0 ? clamp((to_edge - 0.004) / pixel, 0.0, 1.0) : 1.0;
    vec3 fill = linear(classes[slice].rgb);
    vec2 place = offset * length(pie_to_world[0].xyz) / width_m;
    mat2 to_pixel = mat2(dFdx(place), dFdy(place));
    if (hatches_values)
        fill = mix(fill, hatch_colour(fill, fill), hatch_cover(slice + 1, place, to_pixel));
    vec4 colour = vec4(fill, 1.0) * filled;
    colour = mix(colour, vec4(RIM, 1.0), clamp((radius - 0.985) / pixel + 0.5, 0.0, 1.0));
    result = colour * clamp((1.0 - radius) / pixel + 0.5, 0.0, 1.0);
}
