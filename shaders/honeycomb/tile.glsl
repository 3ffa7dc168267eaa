// What the tiles' vertex and fragment shaders share. Lengths within a tile are in tile widths.

// Mirrors ShaderTile of vis/honeycomb/draw_tiles.c.
struct Tile {
    vec4 colour;
    vec3 cut;
    float share;
    vec2 centre;
    float neighbours[6];
    uint marks; // bits for each side on the outline, an asterisk, a rim and being within it
    int picture; // its position among the pictures, or -1
};

layout(std430, binding = 0) readonly buffer Tiles {
    Tile tiles[];
};

layout(location = 0) uniform mat4 plot_to_world;
// x: a tile's width in metres. y: the highest tile's height in metres. z: the height that shading
// assumes for it, in tile widths. w: the plot's width in metres.
layout(location = 1) uniform vec4 sizes;
layout(location = 2) uniform bvec4 cues; // flat tops, diamonds, contours, points
layout(location = 3) uniform float y_sign; // -1 if y runs downwards
layout(location = 5) uniform vec2 half_frame; // in metres

const int WALL = 0, FACET = 1, CUT = 2;

const vec2 CORNERS[7] = vec2[](vec2(0.5, -0.28867513), vec2(0.5, 0.28867513), vec2(0.0, 0.57735027),
    vec2(-0.5, 0.28867513), vec2(-0.5, -0.28867513), vec2(0.0, -0.57735027), vec2(0.5, -0.28867513));

// Side k runs from corner k to the next.
vec2 corner(int index) {
    return vec2(1.0, y_sign) * (cues.x ? CORNERS[index].yx : CORNERS[index]);
}
