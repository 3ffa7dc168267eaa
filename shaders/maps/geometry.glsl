// A map's areas, for vertex shaders.

// This and the next mirror the structs of vis/draw/area_mesh.h.
struct MeshVertex {
    float x;
    float y;
    uint area;
};

struct MeshEdge {
    vec2 from;
    vec2 to;
    vec2 headings;
    uint area;
};

struct AreaAttributes {
    vec2 centre; // in map units
    vec2 place;  // in the chart
    vec3 colour; // in sRGB
    float value; // from 0 to 1
};

layout(std430, binding = 1) readonly buffer AreaAttributeList {
    AreaAttributes areas[];
};

layout(std430, binding = 2) readonly buffer MeshVertices {
    MeshVertex corners[];
};

layout(std430, binding = 3) readonly buffer MeshEdges {
    MeshEdge edges[];
};

vec3 on_top(vec2 map_units, uint index) {
    AreaAttributes area = areas[index];
    return vec3(mix(map_units, area.centre, shrink) * width_m, area.value * height_m);
}

// The footprint is the flat map that shrinking prisms uncover.
// It lies just under the lowest areas, and just over the background.
vec3 on_footprint(vec2 map_units) {
    return vec3(map_units * width_m, -0.0005);
}

vec3 foot_of(AreaAttributes area) {
    return mix(vec3(area.centre * width_m, 0.0), vec3(across * area.place.x, area.place.y), slide);
}

vec4 projected(vec3 point, bool from_light) {
    if (from_light)
        return vec4(under_light(point), 0.5 - height_share(point), 1.0);
    return world_to_clip * (map_to_world * vec4(point, 1.0));
}
