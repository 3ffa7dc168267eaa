#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

in vec3 normal;
in vec3 position;
flat in vec3 colour;
out vec4 result;

void main() {
    vec3 facing = normalize(normal);
    float from_above = 0.5 + 0.5 * dot(facing, normalize(vec3(-0.3, 1.0, 0.3)));
    float rim = pow(1.0 - abs(dot(facing, normalize(eye - position))), 3.0);
    result = vec4(colour * (0.25 + 0.75 * from_above * from_above) + 0.05 * rim, 1.0);
}
