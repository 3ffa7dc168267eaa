#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "maps/map.glsl"

centroid in vec3 point;
centroid in float light;
flat in vec3 colour;
out vec4 result;

void main() {
    result = vec4(colour * light * sky_light(height_share(point)), 1.0);
}
