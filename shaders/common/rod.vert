#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "common/segment.glsl"

const int SLICES = 18;
const int CAP_BANDS = 4;
const int BANDS = 2 * CAP_BANDS + 1;

out vec3 normal;
out vec3 position;
flat out vec3 colour;

void main() {
    int quad = gl_VertexID / 6;
    Segment rod = segments[quad / (SLICES * BANDS)];
    vec2 corner = square_corner(gl_VertexID);
    float around = 2.0 * PI * (float(quad % SLICES) + corner.x) / float(SLICES);
    int ring = quad / SLICES % BANDS + int(corner.y);
    bool far_end = ring > CAP_BANDS;
    float latitude = 0.5 * PI * float(ring - CAP_BANDS - int(far_end)) / float(CAP_BANDS);

    vec3 axis = rod.to == rod.from ? vec3(0, 1, 0) : normalize(rod.to - rod.from);
    vec3 side = normalize(cross(axis, abs(axis.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0)));
    normal = sin(latitude) * axis + cos(latitude) * (cos(around) * side + sin(around) * cross(axis, side));
    position = far_end ? rod.to + rod.to_radius * normal : rod.from + rod.from_radius * normal;
    colour = linear(rod.colour.rgb);
    gl_Position = world_to_clip * vec4(position, 1.0);
}
