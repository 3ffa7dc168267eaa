#version 430 core
#extension GL_GOOGLE_include_directive : require

flat in vec2 centre;
flat in float radius;
flat in vec4 colour;
out vec4 result;

void main() {
    result = colour * clamp(radius + 0.5 - distance(gl_FragCoord.xy, centre), 0.0, 1.0);
}
