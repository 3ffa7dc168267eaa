#version 430 core
#extension GL_GOOGLE_include_directive : require

in vec2 offset;
out vec4 result;

void main() {
    float pixel = 0.5 * (fwidth(offset.x) + fwidth(offset.y));
    result = vec4(0.85 * clamp((1.0 - length(offset)) / pixel + 0.5, 0.0, 1.0));
}
