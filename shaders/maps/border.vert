#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "maps/map.glsl"
#include "maps/geometry.glsl"
#include "common/stroke.glsl"

const vec4 BORDER = vec4(0.16, 0.14, 0.13, 0.9);
const vec4 TARGET = vec4(0.0, 0.502, 1.0, 1.0); // THEME_TARGET of vis/draw/theme.h

layout(location = 0) uniform int variant; // the sum of 1 highlighted, 2 on the footprint

void main() {
    bool highlighted = (variant & 1) != 0;
    bool on_the_footprint = (variant & 2) != 0;
    MeshEdge edge = edges[gl_VertexID / 6];
    vec3 from = on_the_footprint ? on_footprint(edge.from) : on_top(edge.from, edge.area);
    vec3 to = on_the_footprint ? on_footprint(edge.to) : on_top(edge.to, edge.area);
    vec4 colour = highlighted ? TARGET : BORDER;
    colour.a *= on_the_footprint ? footprint_opacity() : 1.0 - smoothstep(0.55, 0.9, shrink);
    // The stencil leaves only the outer half of a highlighted border.
    stroke((map_to_world * vec4(from, 1.0)).xyz, (map_to_world * vec4(to, 1.0)).xyz,
           highlighted ? max(2.8 * border_m, 0.0022 * width_m) : 0.5 * border_m,
           colour, highlighted);
}
