// What all of a terrain's shaders share. A place is in model units: its longer side is 1.

layout(std140, binding = 1) uniform Terrain {
    mat4 terrain_to_world;
    mat4 pie_to_world;
    vec3 viewpoint; // that detail follows, in the terrain's frame
    float width_m;
    vec2 size;
    ivec2 cells; // of the mesh
    float relief_m;
    float base_m;
    float shading;
    float hatch_pitch; // 0 for none
    int levels;
    int classification; // 0 for unclassed
    bool has_targets;
    bool has_lines;
    float hatch_width;
    bool hatches_values; // the classes of the first variable, rather than the second
    float shaded_relief_m; // the relief that the shading shows
    bool shades_targets;
    bool has_outline;
    vec4 split_within_m;
    ivec4 first_zones; // the first zone of each level
    vec4 ramp[17];
    vec4 classes[9]; // a colour in sRGB, and the share of areas in this class or below
};

layout(binding = 0) uniform sampler2D heights;

// From the north-west, as on a printed map.
const vec3 TO_LIGHT = normalize(vec3(-1.0, 0.8, 1.3));

// The height of a vertex of the mesh, and the share of it that is ground rather than a hole. In a
// hole it takes the height of the ground around, so that the hole's rim does not dip.
vec2 ground_at(ivec2 vertex) {
    float texels = float(textureSize(heights, 0).x) / float(cells.x);
    float blur = max(log2(texels), 0.0);
    vec2 ground = textureLod(heights, vec2(vertex) / vec2(cells), blur).xy;
    float cover = ground.y;
    for (int i = 1; i < 13 && ground.y < 0.02; i++)
        ground = textureLod(heights, vec2(vertex) / vec2(cells), blur + float(i)).xy;
    return vec2(relief_m * ground.x / max(ground.y, 1e-4), cover);
}

vec2 place_of(ivec2 vertex) {
    return (vec2(vertex) / vec2(cells) - 0.5) * size;
}

vec4 projected(vec2 place, float height_m) {
    return world_to_clip * (terrain_to_world * vec4(place * width_m, height_m, 1.0));
}
