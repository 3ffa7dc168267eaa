#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "maps/map.glsl"

centroid in vec3 point;
out vec4 result;

void main() {
    float height = height_share(point);
    result = vec4(height, height * height, 0.0, 1.0);
}
