#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

// The dark panel behind a plot.
struct BackgroundQuad {
    vec4 corners[4];
    vec4 colour;
};

layout(std430, binding = 0) readonly buffer Backgrounds {
    BackgroundQuad quads[];
};

flat out vec4 colour;

void main() {
    vec2 corner = square_corner(gl_VertexID);
    int quad = gl_VertexID / 6;
    gl_Position = world_to_clip * vec4(quads[quad].corners[int(corner.x + 2.0 * corner.y)].xyz, 1.0);
    colour = vec4(linear(quads[quad].colour.rgb), 1.0) * quads[quad].colour.a;
}
