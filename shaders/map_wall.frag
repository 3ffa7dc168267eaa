#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "map.glsl"

centroid in vec3 point;
centroid in float light;
flat in vec3 colour;
out vec4 result;

// Less of the sky reaches the foot of a wall.
void main() {
    result = vec4(colour * light * (0.72 + 0.28 * sqrt(clamp(height_share(point), 0.0, 1.0))), 1.0);
}
