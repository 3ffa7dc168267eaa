#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "terrain/terrain.glsl"

flat out float grey;

// The base, which shows through holes, and then a wall for each cell along the four sides.
void main() {
    ivec2 corner = ivec2(square_corner(gl_VertexID));
    int wall = gl_VertexID / 6 - 1;
    if (wall < 0) {
        grey = 0.025;
        gl_Position = projected(place_of(corner * cells), -base_m);
        return;
    }
    int far_side = wall % 2;
    int cell = wall / 2;
    bool eastwards = cell < cells.x;
    ivec2 vertex = eastwards ? ivec2(cell + corner.x, far_side * cells.y)
                             : ivec2(far_side * cells.x, cell - cells.x + corner.x);
    vec2 ground = ground_at(vertex);
    grey = eastwards ? 0.2 : 0.27 - 0.13 * float(far_side);
    gl_Position = projected(place_of(vertex), corner.y > 0 && ground.y >= 0.5 ? ground.x : -base_m);
}
