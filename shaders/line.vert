#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common.glsl"
#include "segment.glsl"
#include "stroke.glsl"

void main() {
    Segment line = segments[gl_VertexID / 6];
    stroke(line.from, line.to, line.from_radius, line.colour, true);
}
