#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

const vec3 DARK = vec3(0.014, 0.017, 0.022);
const vec3 FLOOR = vec3(0.075);
const float SEAM_M = 0.012;

in float inward_m;
flat in vec4 frame;
flat in int on_platform;
out vec4 result;

void main() {
    float pixel = max(fwidth(inward_m), 1e-6);
    float coloured = clamp((inward_m - SEAM_M) / pixel + 0.5, 0.0, 1.0);
    float beyond = clamp((inward_m - frame.a) / pixel + 0.5, 0.0, 1.0);
    result = mix(vec4(mix(DARK, frame.rgb, coloured), 1.0), vec4(FLOOR, 1.0) * float(on_platform), beyond);
}
