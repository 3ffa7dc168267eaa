#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/walls.glsl"

flat out vec4 colour;

void main() {
    Wall wall = wall_of(gl_VertexID / 6);
    vec2 corner = square_corner(gl_VertexID);
    gl_Position = world_to_clip * vec4(wall.corner + corner.x * wall.across + corner.y * wall.up, 1.0);
    colour = vec4(linear(paint.rgb), 1.0) * paint.a;
}
