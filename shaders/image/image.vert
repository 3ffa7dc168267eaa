#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

layout(location = 0) uniform mat4 square_to_world;

out vec2 place;

void main() {
    vec2 corner = square_corner(gl_VertexID);
    place = vec2(corner.x, 1.0 - corner.y);
    gl_Position = world_to_clip * square_to_world * vec4(2.0 * corner - 1.0, 0.0, 1.0);
}
