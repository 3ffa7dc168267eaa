#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "terrain/terrain.glsl"

out vec2 offset; // in radii

void main() {
    offset = 1.15 * (2.0 * square_corner(gl_VertexID) - 1.0);
    gl_Position = world_to_clip * (pie_to_world * vec4(offset, 0.0, 1.0));
}
