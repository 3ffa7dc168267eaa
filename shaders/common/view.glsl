// What every shader may use. Colours are written linear and premultiplied.

layout(std140, binding = 0) uniform View {
    mat4 world_to_clip;
    mat4 view_to_world;
    vec4 tangents; // left, down, right, up
    vec3 eye;
    float pixel_angle; // radians, in the middle of the view
};

const float PI = 3.14159265;

vec3 linear(vec3 srgb) {
    return mix(srgb / 12.92, pow((srgb + 0.055) / 1.055, vec3(2.4)), greaterThan(srgb, vec3(0.04045)));
}

// The corner of a unit square that one of its two triangles' six vertices is at.
vec2 square_corner(int vertex) {
    int bit = vertex % 6;
    return vec2((0x16 >> bit) & 1, (0x34 >> bit) & 1);
}

// The signed distance to a rounded box about the origin.
float box_distance(vec2 point, vec2 half_size, float radius) {
    vec2 beyond = abs(point) - half_size + radius;
    return length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - radius;
}
