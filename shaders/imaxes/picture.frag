#version 430 core
#extension GL_GOOGLE_include_directive : require

layout(binding = 0) uniform sampler2D pictures;

in vec2 texel;
flat in vec4 tile;
out vec4 result;

const float TEXELS_PER_SAMPLE = 1.5;
const float MAX_SAMPLES = 8.0;

// Averages over the pixel, so that a lone point does not vanish in a cell that is far or slanted.
void main() {
    vec2 across = dFdx(texel);
    vec2 up = dFdy(texel);
    vec2 counts = clamp(ceil(vec2(length(across), length(up)) / TEXELS_PER_SAMPLE), 1.0, MAX_SAMPLES);
    vec2 size = vec2(textureSize(pictures, 0));
    vec4 sum = vec4(0.0);
    for (float y = 0.5; y < counts.y; y++) {
        for (float x = 0.5; x < counts.x; x++) {
            vec2 at = texel + (x / counts.x - 0.5) * across + (y / counts.y - 0.5) * up;
            sum += textureLod(pictures, clamp(at, tile.xy, tile.zw) / size, 0.0);
        }
    }
    result = sum / (counts.x * counts.y);
}
