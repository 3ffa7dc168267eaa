#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

layout(location = 0) uniform mat4 plot_to_world;
layout(location = 1) uniform vec3 sizes; // half the frame's width and height, and the plot's width

out vec2 on_plot; // from 0 to 1

// It lies between the panel and any tiles that a task marks.
void main() {
    vec2 metres = sizes.xy * (2.0 * square_corner(gl_VertexID) - 1.0);
    on_plot = 0.5 + metres / sizes.z;
    gl_Position = world_to_clip * plot_to_world * vec4(metres, -0.0005, 1.0);
}
