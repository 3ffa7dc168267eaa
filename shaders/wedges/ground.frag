#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"

layout(binding = 1) uniform sampler2DArray shade;

in vec2 place;
in vec4 air;
in float sunlit;
flat in vec3 soil;
flat in vec3 moss;
flat in vec4 site;
out vec4 result;

// A tape lies around each subplot. The two in the south mirror each other.
float tape_cover() {
    vec2 folded = vec2(abs(place.x), place.y);
    float from_centre = min(min(length(folded), distance(folded, site.zw)), distance(folded, vec2(0.0, -2.0 * site.w)));
    float pixel = max(fwidth(from_centre), 1e-4);
    return clamp((0.03 - abs(from_centre - subplot_m)) / pixel + 0.5, 0.0, min(0.06 / pixel, 1.0));
}

void main() {
    float litter = texture(foliage, vec3(place / 2.2, LITTER)).r;
    vec2 patches = texture(foliage, vec3(place / 23.0, CLOUD)).rg;
    float open = textureLod(shade, vec3(place / site.y + 0.5, site.x), 0.0).r;
    float sun = smoothstep(0.25, 0.95, open + 0.9 * (patches.g - 0.5) * (1.0 - open * open));
    vec3 ground = mix(soil, moss, smoothstep(0.4, 0.65, patches.r + 0.25 * (open - 0.8) + 0.3 * (litter - 0.55)));
    ground = mix(ground * (0.25 + 1.1 * litter), vec3(0.75), 0.7 * tape_cover());
    vec3 light = vec3(0.42, 0.48, 0.54) * (0.5 + 0.5 * open) + vec3(1.0, 0.92, 0.7) * sunlit * sun;
    result = vec4(ground * light * air.a + air.rgb, 1.0);
}
