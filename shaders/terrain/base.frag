#version 430 core
#extension GL_GOOGLE_include_directive : require

flat in float grey;
out vec4 result;

void main() {
    result = vec4(vec3(grey), 1.0);
}
