// Reads the variance shadow_strength map that cast_shadow.frag writes.

layout(binding = 0) uniform sampler2D heights; // the mean and mean square of what the light meets

// From 0 in the light to 1 in full shadow_strength.
float shadow_at(vec3 point) {
    if (shadow_strength == 0.0)
        return 0.0;
    vec2 moments = textureLod(heights, 0.5 + 0.5 * under_light(point), 0.0).xy;
    float below = max(moments.x - height_share(point), 0.0);
    float variance = max(moments.y - moments.x * moments.x, 0.0) + 2e-4;
    return shadow_strength * (1.0 - variance / (variance + below * below));
}
