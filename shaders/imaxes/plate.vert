#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

// The dark ground behind a plot.
struct Plate {
    vec4 corners[4];
    vec4 colour;
};

layout(std430, binding = 0) readonly buffer Plates {
    Plate plates[];
};

flat out vec4 colour;

void main() {
    vec2 corner = square_corner(gl_VertexID);
    int plate = gl_VertexID / 6;
    gl_Position = world_to_clip * vec4(plates[plate].corners[int(corner.x + 2.0 * corner.y)].xyz, 1.0);
    colour = vec4(linear(plates[plate].colour.rgb), 1.0) * plates[plate].colour.a;
}
