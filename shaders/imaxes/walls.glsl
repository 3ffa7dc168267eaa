// The walls behind a scatterplot: one for a 2D plot, and for a 3D one the three that are far from the viewer.
#include "imaxes/facets.glsl"

layout(location = 1) uniform vec3 viewer; // the same for both eyes
layout(location = 2) uniform vec4 paint;  // in sRGB

struct Wall {
    vec3 corner, across, up;
};

// vis/imaxes/draw_backgrounds.c puts the grid lines on the same walls.
Wall wall_of(int index) {
    int facet = first_facet + gl_InstanceID;
    int normal = facets[facet].dimensions == 2 ? 2 : index;
    vec3 depth = facets[facet].spans[normal].xyz;
    Wall wall = Wall(facets[facet].origin, facets[facet].spans[(normal + 1) % 3].xyz, facets[facet].spans[(normal + 2) % 3].xyz);
    if (dot(depth, wall.corner + 0.5 * (depth + wall.across + wall.up) - viewer) > 0.0)
        wall.corner += depth;
    return wall;
}
