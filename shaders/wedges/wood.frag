#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"

in vec3 colour;
in vec2 place;
flat in vec3 air;
flat in float marks;
out vec4 result;

void main() {
    float grain = texture(foliage, vec3(place * vec2(marks > 0.8 ? 0.5 : 2.0, 1.0), CLOUD)).g;
    result = vec4(colour * (1.0 - marks * smoothstep(0.45, 0.7, grain)) + air, 1.0);
}
