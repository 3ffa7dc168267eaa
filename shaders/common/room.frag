#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

// Neutral greys, so that the surroundings tint no colour that is being judged.
const float HORIZON = 0.125;
const float ZENITH = 0.062;
const float FLOOR = 0.075;
const float GRID_M = 0.5;

in vec2 place;
out vec4 result;

void main() {
    vec3 ray = normalize(mat3(view_to_world) * vec3(mix(tangents.xy, tangents.zw, place), -1.0));
    float distance_m = max(eye.y, 0.1) / max(-ray.y, 1e-3);
    vec2 cell = (eye.xz + ray.xz * distance_m) / GRID_M;
    vec2 pixel = fwidth(cell);
    vec2 half_width = max(vec2(0.005), 0.5 * pixel);
    vec2 from_line = abs(fract(cell + 0.5) - 0.5);
    vec2 lines = clamp((half_width - from_line) / pixel + 0.5, 0.0, 1.0) * 0.005 / half_width;

    float ground = FLOOR + 0.11 * max(lines.x, lines.y) * exp(-0.15 * distance_m);
    float grey = ray.y > 0.0 ? mix(HORIZON, ZENITH, smoothstep(0.0, 0.9, ray.y))
                             : mix(HORIZON, ground, exp(-0.09 * distance_m));
    // Less than a step of 8 bits of noise hides the bands of so gentle a gradient.
    float noise = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    result = vec4(vec3(grey + 0.002 * noise), 1.0);
}
