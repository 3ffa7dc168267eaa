#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "common/segment.glsl"
#include "common/stroke.glsl"

void main() {
    Segment line = segments[gl_VertexID / 6];
    stroke(line.from, line.to, line.from_radius, line.colour, true);
}
