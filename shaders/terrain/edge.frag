#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "terrain/zone_texture.glsl"

in vec2 offset;
flat in float span;
out vec4 result;

// Blending keeps the least of each channel, so the zone's number stays.
void main() {
    result = vec4(1.0, distance(offset, vec2(clamp(offset.x, 0.0, span), 0.0)) / MAX_DISTANCE, 1.0, 1.0);
}
