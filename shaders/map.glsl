// A map's frame and its light. Points are in metres, with z out of the map.

layout(std140, binding = 1) uniform Map {
    mat4 map_to_world;
    vec2 plate_m; // half its sides
    float width_m;
    float height_m; // of a value of 100, now
    float coloured;
    float shadow; // from 0 to 1
    float border_m;
};

const vec3 TO_LIGHT = vec3(-0.32, 0.26, 1.0);

// Where the light's ray through a point meets the plate, from -1 to 1.
vec2 under_light(vec3 point) {
    return (point.xy - point.z * TO_LIGHT.xy) / plate_m;
}

float height_share(vec3 point) {
    return point.z / max(height_m, 1e-6);
}
