#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "maps/map.glsl"

centroid in float above_foot;
flat in float light;
flat in vec3 colour;
out vec4 result;

// In the chart, a bar has exactly the legend's colour.
void main() {
    result = vec4(colour * (light > 0.0 ? mix(light * sky_light(above_foot), 1.0, slide) : 1.0), 1.0);
}
