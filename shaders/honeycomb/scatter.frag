#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "honeycomb/points.glsl"

in vec2 on_plot;
out vec4 result;

void main() {
    result = vec4(linear(mix(PANEL, INK, texture(point_texture, on_plot).r)), 1.0);
}
