#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"

out vec3 ray; // in the world
flat out vec4 zenith;
flat out vec3 horizon;
flat out float drift;

void main() {
    int world = gl_VertexID / 6 / WORLD_STRIDE;
    int quad = gl_VertexID / 6 % WORLD_STRIDE;
    vec2 corner = square_corner(gl_VertexID);
    float share = (float(quad / DOME_BANDS) + corner.x) / wedges[world].slices;
    vec3 point = dome_point(dome_profile(quad % DOME_BANDS + int(corner.y)), mix(wedges[world].from, wedges[world].to, share));
    ray = (point - eye) * mat3(wedges[world].world_to_room);
    zenith = wedges[world].zenith;
    horizon = wedges[world].horizon.rgb;
    drift = 0.37 * float(world);
    gl_Position = world_to_clip * vec4(point, 1.0);
}
