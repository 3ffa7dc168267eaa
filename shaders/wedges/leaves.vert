#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"
#include "wedges/clip.glsl"
#include "wedges/tree.glsl"

centroid out vec3 colour;
out vec2 place;
flat out vec4 air; // and the layer of foliage

// A spray is a card that turns about its stem to face the head. Both eyes get the same card.
void main() {
    Plant tree = plants[gl_VertexID / 6 / TREE_MODEL_SPRAYS];
    int world = int(tree.world);
    Piece spray = models[int(tree.kind)].sprays[gl_VertexID / 6 % TREE_MODEL_SPRAYS];
    vec4 leaf = models[int(tree.kind)].leaf;
    vec3 from = model_to_metres(tree, spray.from);
    vec3 to = model_to_metres(tree, spray.to);
    float crown = tree.height - tree.crown_foot;
    float width = spray.from_size * min(0.25 * sqrt(tree.crown_radius * crown), 0.45 * tree.crown_radius);
    vec3 centre = 0.5 * (from + to);
    vec3 sight = normalize(tree.foot + centre - wedges[world].apex);
    vec3 stem = 0.5 * (to - from);
    // A stem that points away is behind other leaves, so its spray dwindles to nothing.
    float kept = 1.0 - smoothstep(0.42, 0.72, dot(normalize(stem), sight));
    stem -= sight * dot(stem, sight);
    vec3 onward = normalize(stem + vec3(0, 1e-5, 0));
    stem = onward * max(length(stem), width);
    vec3 aside = cross(sight, onward) * width;
    // No leaf is above the measured height.
    centre.y -= max(centre.y + 0.9 * length(vec2(stem.y, aside.y)) - tree.height, 0.0);

    place = square_corner(gl_VertexID);
    vec3 point = centre + kept * (stem * (2.0 * place.y - 1.0) + aside * (2.0 * place.x - 1.0));
    vec3 outward = (point - vec3(0, tree.crown_foot + 0.3 * crown, 0)) / vec3(tree.crown_radius, 0.7 * crown, tree.crown_radius);
    vec3 green = leaf.rgb * (1.0 + tree.tint * vec3(0.22, 0.04, -0.1)) * (1.0 + 0.14 * sin(7.0 * tree.turn));
    vec4 hazed = haze(world, tree.foot, 0.0);
    colour = highlighted(tree, green) * spray.to_size * daylight(normalize(outward + vec3(0, 0.3, 0)), 1.0) * 1.5 * hazed.a;
    air = vec4(hazed.rgb, leaf.a);
    bool unseen = misses_wedge(world, tree.foot + centre, length(stem + aside));
    clip_to_wedge(world, tree.foot + point);
    gl_Position = unseen ? vec4(2, 2, 2, 1) : world_to_screen(world, tree.foot + point);
}
