#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"

in vec3 ray;
flat in vec4 zenith;
flat in vec3 horizon;
flat in float drift;
out vec4 result;

void main() {
    vec3 towards = normalize(ray);
    float up = max(towards.y, 0.0);
    float field = textureLod(foliage, vec3(0.22 * towards.xz / (up + 0.25) + drift, CLOUD), 0.0).r;
    float cloud = smoothstep(0.0, 0.3, field - 0.68 + 0.36 * zenith.a) * smoothstep(0.0, 0.25, up);
    vec3 clear = mix(zenith.rgb, horizon, (1.0 - up) * (1.0 - up) * (1.0 - up));
    result = vec4(mix(clear, 0.5 + 0.45 * horizon, 0.85 * cloud), 1.0);
}
