#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common.glsl"
#include "colours.glsl"
#include "map.glsl"
#include "map_geometry.glsl"

layout(location = 0) uniform bool from_light;

centroid out vec3 point;
centroid out float light;
flat out vec3 colour;

void main() {
    Edge edge = edges[gl_VertexID / 6];
    vec2 corner = square_corner(gl_VertexID);
    point = on_top(corner.x > 0.0 ? edge.to : edge.from, edge.area);
    point.z *= corner.y;
    float heading = corner.x > 0.0 ? edge.headings.y : edge.headings.x;
    light = 0.44 + 0.2 * dot(vec2(cos(heading), sin(heading)), normalize(vec2(-1.0, -0.15)));
    colour = linear(value_colour(values[edge.area], coloured));
    gl_Position = projected(point, from_light);
}
