#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "maps/map.glsl"
#include "maps/geometry.glsl"

layout(location = 0) uniform bool from_light;

centroid out vec3 point;
flat out vec3 colour;

void main() {
    MeshVertex corner = corners[gl_VertexID];
    point = on_top(vec2(corner.x, corner.y), corner.area);
    colour = linear(areas[corner.area].colour);
    gl_Position = projected(point, from_light);
}
