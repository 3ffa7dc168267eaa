#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "maps/map.glsl"
#include "maps/read_shadow.glsl"

in vec3 point;
out vec4 result;

void main() {
    float outside = box_distance(point.xy, background_m, 0.02 * width_m);
    float cover = clamp(0.5 - outside / fwidth(outside), 0.0, 1.0);
    float dark = shadow_at(point) * smoothstep(0.0, 0.02 * width_m, -outside);
    result = mix(vec4(vec3(0.105), 0.6), vec4(vec3(0.05), 0.72), dark) * cover * background_opacity();
}
