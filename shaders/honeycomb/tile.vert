#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "honeycomb/tile.glsl"

const float PYRAMID_HEIGHT = 0.7; // its height in tiles, before it is cut
const vec3 LIGHT = vec3(-0.45, 0.55, 0.70);

// For each side: a wall, a facet and a slice of the cut. The level is 0 on the panel, 1 on the tile's
// rim, 2 on the cut's rim and 3 at its middle.
const ivec2 VERTICES[15] = ivec2[](
    ivec2(0, 0), ivec2(1, 0), ivec2(1, 1), ivec2(0, 0), ivec2(1, 1), ivec2(0, 1),
    ivec2(0, 1), ivec2(1, 1), ivec2(1, 2), ivec2(0, 1), ivec2(1, 2), ivec2(0, 2),
    ivec2(0, 2), ivec2(1, 2), ivec2(0, 3));

// x: 1 for pyramids and -1 for hollows. y: the height of the lowest tile in metres. z: that of a
// pyramid before it is cut.
layout(location = 4) uniform vec3 pyramids;

centroid out vec2 place;
out vec2 on_plot; // from 0 to 1; not centroid, which would upset the choice of mipmap
out float from_contour;
flat out int index;
flat out int face;
flat out float light;

// Equation 3 of Trautner et al. 2022: where the edge from a corner to the apex meets the plane. Its z
// is a height on a pyramid, and a depth in a hollow.
vec3 cut_corner(vec3 cut, int which) {
    float kept = (1.0 - cut.z) / (1.0 + pyramids.x * dot(cut.xy, corner(which)));
    return vec3(kept * corner(which), 1.0 - kept);
}

void main() {
    index = gl_VertexID / 90;
    int side = gl_VertexID % 90 / 15;
    face = gl_VertexID % 15 / 6;
    ivec2 vertex = VERTICES[gl_VertexID % 15];
    vec3 cut = tiles[index].cut;
    vec3 point = vertex.y < 2 ? vec3(corner(side + vertex.x), 0.0)
               : vertex.y == 2 ? cut_corner(cut, side + vertex.x) : vec3(0.0, 0.0, cut.z);
    place = point.xy;
    vec2 first = cut_corner(cut, side).xy;
    vec2 run = normalize(cut_corner(cut, side + 1).xy - first);
    from_contour = abs(dot(place - first, vec2(run.y, -run.x)));

    vec2 outward = corner(side) + corner(side + 1);
    vec3 normal = normalize(face == WALL ? vec3(outward, 0.35) : face == FACET ? vec3(2.0 * pyramids.x * PYRAMID_HEIGHT * outward, 1.0)
                                                                        : vec3(-PYRAMID_HEIGHT * cut.xy, 1.0));
    light = 1.0 + (face == WALL ? 0.45 : face == FACET ? 0.3 : 0.15) * (dot(normal, LIGHT) - LIGHT.z); // 1 for a level top

    float height = sizes.y > 0.0 ? pyramids.y + sizes.y * tiles[index].share + pyramids.x * pyramids.z * point.z : 0.0;
    vec3 metres = vec3(tiles[index].centre + sizes.x * place, vertex.y == 0 ? 0.0 : height);
    if (face == WALL) // walls beyond the frame are moved onto it, to close the tiles that it cuts
        metres.xy = clamp(metres.xy, -half_frame, half_frame);
    on_plot = 0.5 + metres.xy / sizes.w;
    gl_Position = world_to_clip * plot_to_world * vec4(metres, 1.0);
}
