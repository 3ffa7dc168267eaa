#version 430 core
#extension GL_GOOGLE_include_directive : require

flat in vec4 colour;
out vec4 result;

void main() {
    result = colour;
}
