#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "maps/map.glsl"
#include "maps/geometry.glsl"

centroid out float above_foot; // as a share of the height of 100
flat out float light;          // 0 for the top, which is never shaded
flat out vec3 colour;

// Four walls, a top and a bottom.
void main() {
    AreaAttributes area = areas[gl_VertexID / 36];
    int face = gl_VertexID / 6 % 6;
    vec2 corner = square_corner(gl_VertexID);
    vec2 outward = vec2(int(face == 0) - int(face == 1), int(face == 2) - int(face == 3));
    vec2 offset = face < 4 ? outward + outward.yx * (2.0 * corner.x - 1.0) : 2.0 * corner - 1.0;
    mat2 turn = mat2(bar_axis, vec2(-bar_axis.y, bar_axis.x));
    above_foot = area.value * (face < 4 ? corner.y : float(face == 4));
    light = face == 4 ? 0.0 : wall_light(turn * outward) + 0.15 * shrink;
    colour = linear(area.colour);
    vec3 point = foot_of(area) + vec3(turn * (offset * bar_m), above_foot * height_m);
    gl_Position = projected(point, false);
}
