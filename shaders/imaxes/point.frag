#version 430 core
#extension GL_GOOGLE_include_directive : require

in vec2 place;
flat in float radius;
flat in vec4 colour;
flat in int solid;
out vec4 result;

void main() {
    float cover = clamp(radius + 0.5 - length(place), 0.0, 1.0);
    // In a cloud, a darker rim tells the nearer point from the one behind it. Its alpha is coverage.
    float rim = smoothstep(0.45, 1.15, length(place) / max(radius, 1.5));
    result = solid != 0 ? vec4(colour.rgb * (1.0 - 0.75 * rim), cover) : vec4(colour.rgb, 1.0) * colour.a * cover;
}
