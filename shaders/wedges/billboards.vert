#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"
#include "wedges/clip.glsl"
#include "wedges/tree.glsl"

const float FAR_BROADLEAF = 4.0;
const float FERN = 6.0;

centroid out vec3 colour;
out vec2 place;
flat out vec4 air; // and the layer of foliage

// Ferns, and the backdrop's trees, which are pale so that nobody takes them for measured ones.
void main() {
    Plant plant = plants[gl_VertexID / 6];
    int world = int(plant.world);
    bool fern = plant.kind == FERN;
    vec3 away = plant.foot - wedges[world].apex;
    vec3 aside = normalize(vec3(-away.z, 0.0, away.x) + 1e-5);
    place = square_corner(gl_VertexID);
    vec3 point = plant.foot + aside * plant.crown_radius * (2.0 * place.x - 1.0);
    point.y += plant.height * (place.y - 0.02);
    place.x = plant.turn > PI ? 1.0 - place.x : place.x;

    vec3 green = fern ? wedges[world].moss.rgb * vec3(0.9, 1.3, 0.8) * (0.5 + place.y)
                      : plant.kind == FAR_BROADLEAF ? vec3(0.21, 0.38, 0.2) : vec3(0.13, 0.28, 0.2);
    vec4 hazed = haze(world, plant.foot, fern ? 0.0 : 0.08);
    colour = green * (1.0 + 0.2 * sin(5.0 * plant.turn)) * hazed.a;
    air = vec4(hazed.rgb, plant.kind);
    clip_to_wedge(world, point);
    gl_Position = world_to_screen(world, point);
}
