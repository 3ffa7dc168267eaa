#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "maps/map.glsl"
#include "maps/geometry.glsl"

layout(location = 0) uniform bool from_light;

centroid out vec3 point;
centroid out float light;
flat out vec3 colour;

void main() {
    MeshEdge edge = edges[gl_VertexID / 6];
    vec2 corner = square_corner(gl_VertexID);
    point = on_top(corner.x > 0.0 ? edge.to : edge.from, edge.area);
    point.z *= corner.y;
    float heading = corner.x > 0.0 ? edge.headings.y : edge.headings.x;
    light = wall_light(vec2(cos(heading), sin(heading)));
    colour = linear(areas[edge.area].colour);
    gl_Position = projected(point, from_light);
}
