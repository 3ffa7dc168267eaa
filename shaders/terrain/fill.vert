#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "terrain/zone_texture.glsl"

struct Corner {
    float x;
    float y;
    uint area;
};

layout(std430, binding = 0) readonly buffer Corners {
    Corner corners[];
};

layout(location = 0) uniform vec2 size;

flat out float number;

void main() {
    Corner corner = corners[gl_VertexID];
    number = float(corner.area + 1u) / MAX_ZONE_NUMBER;
    gl_Position = vec4(2.0 * vec2(corner.x, corner.y) / size, 0.0, 1.0);
}
