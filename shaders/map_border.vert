#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common.glsl"
#include "map.glsl"
#include "map_geometry.glsl"
#include "stroke.glsl"

const vec4 BORDER = vec4(0.16, 0.14, 0.13, 0.9);
const vec4 TARGET = vec4(0.0, 0.502, 1.0, 1.0);

layout(location = 0) uniform bool highlighted;

void main() {
    Edge edge = edges[gl_VertexID / 6];
    vec3 from = (map_to_world * vec4(on_top(edge.from, edge.area), 1.0)).xyz;
    vec3 to = (map_to_world * vec4(on_top(edge.to, edge.area), 1.0)).xyz;
    stroke(from, to, border_m * (highlighted ? 1.5 : 0.5), highlighted ? TARGET : BORDER, highlighted);
}
