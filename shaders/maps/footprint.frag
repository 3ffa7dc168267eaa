#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "maps/map.glsl"
#include "maps/read_shadow.glsl"

centroid in vec3 point;
out vec4 result;

void main() {
    result = vec4(vec3(0.27 * (1.0 - 0.45 * shadow_at(point))), 1.0) * footprint_opacity();
}
