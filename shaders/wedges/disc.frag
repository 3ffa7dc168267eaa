#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"

const vec3 DARK = vec3(0.011, 0.014, 0.018);

in vec2 place;
flat in vec4 colour;
flat in vec4 view;
flat in vec3 subplot;
flat in vec2 widths;
out vec4 result;

float pixel;

float inside(float signed_distance) {
    return clamp(0.5 - signed_distance / pixel, 0.0, 1.0);
}

void main() {
    pixel = 0.5 * (length(dFdx(place)) + length(dFdy(place)));
    // Folded about north, the two southern subplots are one.
    vec2 north = normalize(subplot.xy);
    float spacing = length(subplot.xy);
    vec2 folded = vec2(abs(dot(place, vec2(north.y, -north.x))), dot(place, north));
    float to_subplot = min(length(place), min(distance(folded, vec2(0, spacing)), distance(folded, spacing * vec2(0.866, -0.5))));
    vec3 picture = mix(DARK, vec3(0.026, 0.032, 0.038), inside(to_subplot - subplot.z));

    vec2 away = place - view.xy;
    away = vec2(abs(dot(away, vec2(view.w, -view.z))), dot(away, view.zw));
    vec2 edge = vec2(sin(widths.y), cos(widths.y));
    float past_edge = distance(away, edge * max(dot(away, edge), 0.0)) * sign(away.x * edge.y - away.y * edge.x);
    float some = float(widths.y > 0.0);
    float sided = some * float(widths.y < 3.14);
    picture += colour.rgb * 0.045 * mix(some, inside(past_edge), sided);
    picture = mix(picture, colour.rgb, 0.6 * sided * inside(abs(past_edge) - 0.006));
    picture = mix(picture, vec3(1.0), inside(length(away) - 0.035));

    float radius = length(place);
    picture = mix(picture, colour.rgb, inside(max(1.0 - widths.x - radius, radius - 1.0)));
    picture = mix(picture, DARK, inside(1.0 - radius));
    result = vec4(picture, 1.0) * colour.a * inside(radius - 1.025);
}
