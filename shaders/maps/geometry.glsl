// A map's areas, for vertex shaders.

struct Corner {
    float x;
    float y;
    uint area;
};

struct Edge {
    vec2 from;
    vec2 to;
    vec2 headings;
    uint area;
};

struct Spot {
    vec2 centre; // in map units
    vec2 place;  // in the chart
    float value; // from 0 to 1
    float shade; // where its colour is on the ramp
};

layout(std430, binding = 1) readonly buffer Spots {
    Spot spots[];
};

layout(std430, binding = 2) readonly buffer Corners {
    Corner corners[];
};

layout(std430, binding = 3) readonly buffer Edges {
    Edge edges[];
};

vec3 on_top(vec2 map_units, uint area) {
    Spot spot = spots[area];
    return vec3(mix(map_units, spot.centre, shrink) * width_m, spot.value * height_m);
}

// Just under the lowest areas, and just over the plate.
vec3 on_ground(vec2 map_units) {
    return vec3(map_units * width_m, -0.0005);
}

vec3 foot_of(Spot spot) {
    return mix(vec3(spot.centre * width_m, 0.0), vec3(across * spot.place.x, spot.place.y), slide);
}

vec4 projected(vec3 point, bool from_light) {
    if (from_light)
        return vec4(under_light(point), 0.5 - height_share(point), 1.0);
    return world_to_clip * (map_to_world * vec4(point, 1.0));
}
