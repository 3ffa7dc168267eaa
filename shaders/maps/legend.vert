#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

const int SLICES = 24;

struct Body {
    vec3 foot;
    float coloured;
    vec4 run;
    vec4 wide;
    vec4 deep;
};

layout(std430, binding = 0) readonly buffer Bodies {
    Body bodies[];
};

centroid out float value;
centroid out float light;
flat out float coloured;

// A cylinder in three bands: its foot, its side and its tip.
void main() {
    int quad = gl_VertexID / 6;
    Body body = bodies[quad / (3 * SLICES)];
    vec2 corner = square_corner(gl_VertexID);
    int band = quad / SLICES % 3;
    int ring = band + int(corner.y);
    float around = 2.0 * PI * (float(quad % SLICES) + corner.x) / float(SLICES);
    vec3 radius = cos(around) * body.wide.xyz + sin(around) * body.deep.xyz;

    value = ring >= 2 ? body.wide.w : body.run.w;
    coloured = body.coloured;
    vec3 point = body.foot + float(ring >= 2) * body.run.xyz + (ring % 3 == 0 ? vec3(0.0) : radius);
    light = band == 1 ? 0.25 + 0.55 * max(dot(normalize(radius), normalize(eye - point)), 0.0) : 1.0;
    gl_Position = world_to_clip * vec4(point, 1.0);
}
