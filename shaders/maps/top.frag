#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "maps/map.glsl"
#include "maps/read_shadow.glsl"

centroid in vec3 point;
flat in vec3 colour;
out vec4 result;

// A coloured top is never lit or shaded: its colour is what is being measured.
void main() {
    result = vec4(coloured > 0.0 ? colour : colour * (1.0 - 0.42 * shadow_at(point)), 1.0);
}
