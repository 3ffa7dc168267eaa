#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

in vec2 place;
flat in vec3 shape;
flat in vec3 colour;
out vec4 result;

float to_segment(vec2 from, vec2 run) {
    return distance(place, from + run * clamp(dot(place - from, run) / dot(run, run), 0.0, 1.0));
}

// Nam et al. 2019, figure 9: a stem as tall as the tree, with branches and roots for its carbon.
void main() {
    float outside = min(to_segment(vec2(0), vec2(0, shape.x)) - 0.17, length(place) - 0.34);
    float rise = min(0.7, 0.25 * shape.x);
    float pitch = min(0.62, (shape.x - 2.0 * rise) / max(shape.y, 1.0));
    for (float i = 0.0; i < shape.y; i++) {
        vec2 run = vec2(mod(i, 2.0) < 0.5 ? 1.15 : -1.15, rise);
        outside = min(outside, to_segment(vec2(0, shape.x - 1.5 * rise - i * pitch), run) - 0.13);
    }
    for (float i = 0.0; i < shape.z; i++) {
        float across = (i - 0.5 * (shape.z - 1.0)) * min(1.1, 2.4 / max(shape.z - 1.0, 1.0));
        outside = min(outside, to_segment(vec2(0), vec2(across + (shape.z == 1.0 ? 0.6 : 0.0), -1.6)) - 0.11);
    }
    float pixel = 0.5 * (length(dFdx(place)) + length(dFdy(place)));
    float cover = clamp(0.5 - outside / pixel, 0.0, 1.0);
    // A dark edge keeps it legible where it stands out above the disc.
    float edge = 0.85 * clamp(0.5 - (outside - 0.2) / pixel, 0.0, 1.0);
    result = vec4(colour * cover, max(cover, edge));
}
