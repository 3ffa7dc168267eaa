// What the two stages of a honeycomb plot share. Lengths within a tile are in tiles.

struct Cell {
    vec4 colour;
    vec3 cut;
    float share;
    vec2 centre;
    float neighbours[6];
    uint marks; // a bit for each side on the outline, and one for the asterisk
    uint tile;
};

layout(std430, binding = 0) readonly buffer Cells {
    Cell cells[];
};

layout(location = 0) uniform mat4 plot_to_world;
layout(location = 1) uniform vec4 sizes; // a tile and the highest in metres; the highest in tiles, for shadows; the plot
layout(location = 2) uniform bvec4 cues; // flat tops, diamonds, contours, amber
layout(location = 4) uniform float upwards; // -1 if y runs downwards

const int WALL = 0, FACET = 1, CUT = 2;

const vec2 CORNERS[7] = vec2[](vec2(0.5, -0.28867513), vec2(0.5, 0.28867513), vec2(0.0, 0.57735027),
    vec2(-0.5, 0.28867513), vec2(-0.5, -0.28867513), vec2(0.0, -0.57735027), vec2(0.5, -0.28867513));

// Side k runs from corner k to the next.
vec2 corner(int index) {
    return vec2(1.0, upwards) * (cues.x ? CORNERS[index].yx : CORNERS[index]);
}
