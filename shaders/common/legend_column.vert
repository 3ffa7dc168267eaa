#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

const int SLICES = 24;

struct ColumnSegment {
    vec3 foot;
    float lit;
    vec4 run; // from the foot to the tip
    vec4 wide;
    vec4 deep;
    vec4 foot_colour;
    vec4 tip_colour;
};

layout(std430, binding = 0) readonly buffer ColumnSegments {
    ColumnSegment segments[];
};

centroid out vec3 srgb;
centroid out float light;

// A cylinder in three bands: the cap at its foot, its side, and the cap at its tip.
void main() {
    int quad = gl_VertexID / 6;
    ColumnSegment segment = segments[quad / (3 * SLICES)];
    vec2 corner = square_corner(gl_VertexID);
    int band = quad / SLICES % 3;
    int ring = band + int(corner.y);
    float around = 2.0 * PI * (float(quad % SLICES) + corner.x) / float(SLICES);
    vec3 radius = cos(around) * segment.wide.xyz + sin(around) * segment.deep.xyz;

    srgb = ring >= 2 ? segment.tip_colour.rgb : segment.foot_colour.rgb;
    vec3 point = segment.foot + float(ring >= 2) * segment.run.xyz + (ring % 3 == 0 ? vec3(0.0) : radius);
    float facing = max(dot(normalize(radius), normalize(eye - point)), 0.0);
    light = band == 1 && segment.lit > 0.0 ? 0.25 + 0.55 * facing : 1.0;
    gl_Position = world_to_clip * vec4(point, 1.0);
}
