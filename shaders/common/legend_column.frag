#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

centroid in vec3 srgb; // interpolated in sRGB, as palettes are
centroid in float light;
out vec4 result;

void main() {
    result = vec4(linear(srgb) * light, 1.0);
}
