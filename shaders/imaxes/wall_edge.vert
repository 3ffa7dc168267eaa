#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/walls.glsl"
#include "common/stroke.glsl"

const float RADIUS_M = 0.0005;

// The first two edges of a wall are those opposite its corner. A 2D plot has only those.
void main() {
    int edge = gl_VertexID / 6 % 4;
    Wall wall = wall_of(gl_VertexID / 24);
    vec3 along = edge % 2 == 0 ? wall.across : wall.up;
    vec3 from = wall.corner + (edge < 2 ? wall.across + wall.up - along : vec3(0.0));
    stroke(from, from + along, RADIUS_M, paint, true);
}
