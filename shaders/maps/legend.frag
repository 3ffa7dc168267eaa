#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "common/colours.glsl"

centroid in float value;
centroid in float light;
flat in float coloured;
out vec4 result;

// A coloured legend is not lit, so that it has exactly the colours of the top faces.
void main() {
    result = vec4(linear(value_colour(value, coloured)) * mix(light, 1.0, coloured), 1.0);
}
