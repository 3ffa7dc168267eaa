#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

layout(location = 0) uniform float strength;

in vec2 place;
out vec4 result;

// Darkens the edge of the view: at full strength, from 25 degrees out.
void main() {
    float off_axis = degrees(atan(length(mix(tangents.xy, tangents.zw, place))));
    float clear = mix(60.0, 25.0, strength);
    float cover = smoothstep(clear, clear + 16.0, off_axis) * min(4.0 * strength, 1.0);
    result = vec4(0.03, 0.032, 0.036, 1.0) * cover;
}
