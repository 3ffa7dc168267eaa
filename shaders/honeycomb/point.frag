#version 430 core
#extension GL_GOOGLE_include_directive : require

layout(location = 1) uniform float opacity;

in vec2 offset;
out vec4 result;

void main() {
    float pixel = 0.5 * (fwidth(offset.x) + fwidth(offset.y));
    result = vec4(opacity * clamp((1.0 - length(offset)) / pixel + 0.5, 0.0, 1.0));
}
