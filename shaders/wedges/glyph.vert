#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

struct Glyph {
    vec3 foot;
    float stem;
    vec3 right;
    float branches;
    vec3 up;
    float roots;
    vec4 colour;
};

layout(std430, binding = 0) readonly buffer Glyphs {
    Glyph glyphs[];
};

out vec2 place; // in cells from the foot
flat out vec3 shape; // the stem, and the numbers of branches and of roots
flat out vec3 colour;

void main() {
    Glyph glyph = glyphs[gl_VertexID / 6];
    place = mix(vec2(-1.7, -2.2), vec2(1.7, glyph.stem + 0.5), square_corner(gl_VertexID));
    shape = vec3(glyph.stem, glyph.branches, glyph.roots);
    colour = linear(glyph.colour.rgb);
    gl_Position = world_to_clip * vec4(glyph.foot + place.x * glyph.right + place.y * glyph.up, 1.0);
}
