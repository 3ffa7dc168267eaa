#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

layout(std430, binding = 0) readonly buffer Places {
    vec2 places[];
};

layout(location = 0) uniform float radius;

out vec2 offset; // in radii

void main() {
    offset = 1.5 * (2.0 * square_corner(gl_VertexID) - 1.0);
    gl_Position = vec4(places[gl_VertexID / 6] + radius * offset, 0.0, 1.0);
}
