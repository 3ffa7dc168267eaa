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

layout(std430, binding = 1) readonly buffer Values {
    float values[]; // from 0 to 1
};

layout(std430, binding = 2) readonly buffer Corners {
    Corner corners[];
};

layout(std430, binding = 3) readonly buffer Edges {
    Edge edges[];
};

vec3 on_top(vec2 map_units, uint area) {
    return vec3(map_units * width_m, values[area] * height_m);
}

vec4 projected(vec3 point, bool from_light) {
    if (from_light)
        return vec4(under_light(point), 0.5 - height_share(point), 1.0);
    return world_to_clip * (map_to_world * vec4(point, 1.0));
}
