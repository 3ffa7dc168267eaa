#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"
#include "wedges/clip.glsl"
#include "wedges/tree.glsl"

const int SIDES = 3; // of a hexagon: those that face the head

out vec3 colour;
out vec2 place;
flat out vec3 air;
flat out float marks;

void main() {
    int limb = gl_VertexID / 6 / SIDES;
    Plant tree = plants[limb / TREE_MODEL_LIMBS];
    int world = int(tree.world);
    Piece piece = models[int(tree.kind)].limbs[limb % TREE_MODEL_LIMBS];
    vec4 bark = models[int(tree.kind)].bark;
    vec2 corner = square_corner(gl_VertexID);
    float around = (float(gl_VertexID / 6 % SIDES) + corner.x) / float(SIDES);
    vec3 from = model_to_metres(tree, piece.from);
    vec3 to = model_to_metres(tree, piece.to);
    // The trunk's rings are level, so that its pieces meet.
    bool trunk = limb % TREE_MODEL_LIMBS < 4;
    vec3 axis = trunk ? vec3(0, 1, 0) : normalize(to - from);
    vec3 sight = tree.foot + (trunk ? vec3(0) : from) - wedges[world].apex;
    vec3 side = normalize(cross(axis, sight) + vec3(1e-5, 0, 0));
    vec3 normal = cos(PI * around) * side + sin(PI * around) * cross(axis, side);
    vec3 point = mix(from, to, corner.y);
    float in_crown = smoothstep(0.6, 1.2, point.y / tree.crown_foot);
    point.y -= point.y < 0.01 ? 0.35 : 0.0; // on a slope, the foot must not hang in the air
    place = vec2(around + atan(side.x, side.z + 1e-6) / PI + tree.turn, point.y * (bark.a > 0.8 ? 1.2 : 0.18));
    point += tree.foot + normal * tree.trunk_radius * mix(piece.from_size, piece.to_size, corner.y);

    vec4 hazed = haze(world, tree.foot, 0.0);
    colour = highlighted(tree, bark.rgb) * daylight(normal, 1.0) * (1.0 - 0.5 * in_crown) * hazed.a;
    air = hazed.rgb;
    marks = bark.a;
    bool unseen = misses_wedge(world, tree.foot + 0.5 * (from + to), 0.5 * distance(from, to) + 2.0 * tree.trunk_radius + 0.35);
    clip_to_wedge(world, point);
    gl_Position = unseen ? vec4(2, 2, 2, 1) : world_to_screen(world, point);
}
