#version 430 core
#extension GL_GOOGLE_include_directive : require

flat in float number;
out vec4 result;

void main() {
    result = vec4(number, 1.0, 0.0, 1.0);
}
