#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "terrain/zone_texture.glsl"

struct Edge {
    vec2 from;
    vec2 to;
    vec4 unused;
};

layout(std430, binding = 0) readonly buffer Edges {
    Edge edges[];
};

layout(location = 0) uniform vec2 size;

out vec2 offset; // along from the start, and across
flat out float span;

// A box around an edge, out to MAX_DISTANCE.
void main() {
    Edge edge = edges[gl_VertexID / 6];
    vec2 corner = square_corner(gl_VertexID);
    span = distance(edge.from, edge.to);
    vec2 lengthways = span > 0.0 ? (edge.to - edge.from) / span : vec2(1.0, 0.0);
    offset = vec2(corner.x * span, 0.0) + (2.0 * corner - 1.0) * MAX_DISTANCE;
    vec2 place = edge.from + offset.x * lengthways + offset.y * vec2(-lengthways.y, lengthways.x);
    gl_Position = vec4(2.0 * place / size, 0.0, 1.0);
}
