#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"
#include "wedges/clip.glsl"

const float SLICE = radians(4.0);

out vec2 place;
out vec4 air; // the light that haze adds, and the share of the ground's light that it lets through
out float sunlit;
flat out vec3 soil;
flat out vec3 moss;
flat out vec4 site; // the world, the side of its shade, and the centre of subplot 3

// As ground_height in vis/wedges/ground.c.
float height_at(int world, vec2 at) {
    vec2 sums = vec2(0.0);
    for (int i = 0; i < 8; i++) {
        vec3 point = wedges[world].points[i].xyz;
        float squared = dot(point.xz - at, point.xz - at) + 1e-6;
        sums += vec2(point.y, 1.0) / (squared * squared);
    }
    return sums.x / sums.y;
}

// Rings about the head, which lie further apart with distance and end at the horizon.
void main() {
    int world = gl_VertexID / 6 / WORLD_STRIDE;
    int quad = gl_VertexID / 6 % WORLD_STRIDE;
    vec2 corner = square_corner(gl_VertexID);
    float ring = float(quad % GROUND_RINGS) + corner.x;
    float slice = mod(wedges[world].ground_from + float(quad / GROUND_RINGS) + 1.0 - corner.y, 90.0);
    float out_m = 9.0 * (pow(1.075, ring) - 1.0) + 70.0 * max(ring - float(GROUND_RINGS - 4), 0.0);
    place = wedges[world].apex.xz + out_m * bearing_direction(slice * SLICE).xz;
    float height = height_at(world, place);
    vec3 normal = vec3(height - height_at(world, place + vec2(1, 0)), 1.0, height - height_at(world, place + vec2(0, 1)));
    vec3 point = vec3(place.x, height, place.y);
    sunlit = max(dot(normalize(normal), SUN), 0.0);
    air = haze(world, point, 0.0);
    soil = wedges[world].soil.rgb;
    moss = wedges[world].moss.rgb;
    site = vec4(world, wedges[world].shade_side_m.x, wedges[world].points[2].xz);
    clip_to_wedge(world, point);
    gl_Position = world_to_screen(world, point);
}
