// A line or a rod of a sketch.

struct Segment {
    vec3 from;
    float from_radius;
    vec3 to;
    float to_radius;
    vec4 colour;
};

layout(std430, binding = 0) readonly buffer Segments {
    Segment segments[];
};
