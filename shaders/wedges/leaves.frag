#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"

centroid in vec3 colour;
in vec2 place;
flat in vec4 air;
out vec4 result;

// The alpha decides how many of a pixel's samples are covered.
void main() {
    vec2 leaf = texture(foliage, vec3(place, air.a)).rg;
    float cover = clamp(2.2 * leaf.g - 0.4, 0.0, 1.0);
    if (cover < 0.1 || any(greaterThan(abs(place - 0.5), vec2(0.495))))
        discard;
    result = vec4(colour * leaf.r * (0.4 + 0.6 * leaf.r) + air.rgb, cover);
}
