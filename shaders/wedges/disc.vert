#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

struct Disc {
    vec3 centre;
    float emphasis;
    vec3 right;
    float subplot_radius;
    vec3 up;
    float half_view;
    vec4 colour;
    vec4 view; // where the participant stands, and which way they face
    vec4 north; // the centre of subplot 2
};

layout(std430, binding = 0) readonly buffer Discs {
    Disc discs[];
};

out vec2 place; // in radii
flat out vec4 colour;
flat out vec4 view;
flat out vec3 subplot;
flat out vec2 widths; // of the ring, and half the view's

void main() {
    Disc disc = discs[gl_VertexID / 6];
    place = 1.06 * (2.0 * square_corner(gl_VertexID) - 1.0);
    colour = vec4(linear(disc.colour.rgb), disc.colour.a);
    view = disc.view;
    subplot = vec3(disc.north.xy, disc.subplot_radius);
    widths = vec2(mix(0.04, 0.075, disc.emphasis), disc.half_view);
    gl_Position = world_to_clip * vec4(disc.centre + place.x * disc.right + place.y * disc.up, 1.0);
}
