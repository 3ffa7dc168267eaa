#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "maps/map.glsl"
#include "maps/geometry.glsl"

centroid out vec3 point;

void main() {
    MeshVertex corner = corners[gl_VertexID];
    point = on_footprint(vec2(corner.x, corner.y));
    gl_Position = projected(point, false);
}
