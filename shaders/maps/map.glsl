// A map's frame and its light. Points are in metres, with z out of the map.

layout(std140, binding = 1) uniform Map {
    mat4 map_to_world;
    vec2 background_m; // half its sides
    float width_m;
    float height_m; // of a value of 100, now
    float coloured;
    float shadow_strength; // from 0 to 1
    float border_m;
    float shrink;  // from 0 to 1, as is `slide`
    vec2 across;   // the direction in which the bar chart runs
    vec2 bar_axis;
    vec2 bar_m;    // half a bar's width and depth
    float slide;
};

float background_opacity() {
    return 1.0 - smoothstep(0.3, 0.9, slide);
}

// The footprint is the flat map that shrinking prisms uncover.
float footprint_opacity() {
    return smoothstep(0.0, 0.1, shrink) * background_opacity();
}

const vec3 TO_LIGHT = vec3(-0.32, 0.26, 1.0);

// Where the light's ray through a point meets the background, from -1 to 1.
vec2 under_light(vec3 point) {
    return (point.xy - point.z * TO_LIGHT.xy) / background_m;
}

// The light on a wall that faces this way.
float wall_light(vec2 outward) {
    return 0.44 + 0.2 * dot(outward, normalize(vec2(-1.0, -0.15)));
}

// Less of the sky reaches the foot of a wall.
float sky_light(float share_of_height) {
    return 0.72 + 0.28 * sqrt(clamp(share_of_height, 0.0, 1.0));
}

float height_share(vec3 point) {
    return point.z / max(height_m, 1e-6);
}
