#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "terrain/terrain.glsl"

out vec2 place;
centroid out vec2 within; // the same, but never past the edge of a triangle that is seen edge on

void main() {
    ivec2 vertex = ivec2(gl_VertexID % (cells.x + 1), gl_VertexID / (cells.x + 1));
    place = within = place_of(vertex);
    gl_Position = projected(place, ground_at(vertex).x);
}
