#version 430 core
#extension GL_GOOGLE_include_directive : require

layout(location = 0) uniform int axis;
layout(binding = 0) uniform sampler2D source;

in vec2 place;
out vec4 result;

// A binomial kernel of nine texels, in five taps that each fall between two.
void main() {
    vec2 texel = vec2(1 - axis, axis) / vec2(textureSize(source, 0));
    result = (70.0 * texture(source, place) +
              84.0 * (texture(source, place + texel * 4.0 / 3.0) + texture(source, place - texel * 4.0 / 3.0)) +
              9.0 * (texture(source, place + texel * 28.0 / 9.0) + texture(source, place - texel * 28.0 / 9.0))) / 256.0;
}
