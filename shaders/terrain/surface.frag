#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "terrain/terrain.glsl"
#include "terrain/lines.glsl"
#include "terrain/zone_texture.glsl"
#include "terrain/zones.glsl"

// In linear light. vis/terrain/draw_legends.c has the same in its legend.
const vec3 NO_DATA = vec3(0.342);
const vec3 INK = vec3(0.021);
const vec3 LINE = vec3(0.0, 0.102, 0.127);
const vec3 TARGET = vec3(0.0, 0.216, 1.0);

in vec2 place;
centroid in vec2 within;
out vec4 result;

// Blending is in linear light, where a thin dark line would look too faint.
float darkened_cover(float cover) {
    return cover * (2.0 - cover);
}

int class_of(int zone) {
    return zones[zone].classes >> 4 * classification & 15;
}

// From 1, or 0 for none.
int hatch_of(int zone) {
    if (zone < 0 || hatch_pitch == 0.0)
        return 0;
    if (!hatches_values)
        return zones[zone].hatch;
    return zones[zone].share < 0.0 ? 0 : 1 + class_of(zone);
}

// The colour, and 1 if it stands for a value.
vec4 fill_of(int zone) {
    float share = zone < 0 ? -1.0 : zones[zone].share;
    if (share < 0.0)
        return vec4(NO_DATA, 0.0);
    int below = min(int(share * 16.0), 15);
    vec3 colour = classification == 0
                      ? mix(ramp[below], ramp[below + 1], share * 16.0 - float(below)).rgb
                      : classes[class_of(zone)].rgb;
    return vec4(linear(colour), 1.0);
}

// Multisampling does not reach into a triangle, so pixels on a border take four more samples.
vec4 fill_around(ShownZone shown, mat2 to_pixel) {
    const vec2 taps[4] = vec2[](vec2(1, 3), vec2(3, -1), vec2(-1, -3), vec2(-3, 1));
    vec4 sum = fill_of(shown.zone);
    int count = shown.pixels < 0.5 && shown.border < 0.95 ? 4 : 0;
    for (int i = 0; i < count; i++)
        sum += fill_of(shown_at(place + to_pixel * taps[i] / 8.0, to_pixel).zone);
    return sum / float(count + 1);
}

float dot_cover(float pixel) {
    const float pitch = 0.007;
    const float radius = 0.0011;
    float away = length(fract(place / pitch) - 0.5) * pitch;
    return mix(clamp((radius - away) / pixel + 0.5, 0.0, 1.0), PI * radius * radius / (pitch * pitch),
               smoothstep(0.2 * pitch, 0.6 * pitch, pixel));
}

// It is 1 on level ground, which therefore has exactly the legend's colour.
float light_at(vec2 uv, vec2 here, mat2 to_pixel) {
    vec2 step_uv = max(1.0 / vec2(textureSize(heights, 0)), (abs(to_pixel[0]) + abs(to_pixel[1])) / size);
    vec4 east = vec4(texture(heights, uv + vec2(step_uv.x, 0)).xy, texture(heights, uv - vec2(step_uv.x, 0)).xy);
    vec4 north = vec4(texture(heights, uv + vec2(0, step_uv.y)).xy, texture(heights, uv - vec2(0, step_uv.y)).xy);
    // A hole counts as level with this point.
    float height = here.x / max(here.y, 1e-4);
    vec2 rise = vec2(east.x - east.z - height * (east.y - east.w), north.x - north.z - height * (north.y - north.w));
    vec3 normal = normalize(vec3(-rise * shaded_relief_m / (2.0 * step_uv * size * width_m), 1.0));
    // The light wraps around, so that slopes turned away from it keep their shape.
    return 0.1 + 0.9 * pow(max(1.0 + dot(normal, TO_LIGHT), 0.0) / (1.0 + TO_LIGHT.z), 2.4);
}

// A blue band just outside the targets, with a white one outside that. Neither gets thinner than a
// pixel.
vec3 with_outline(vec3 colour, ZoneSample target, mat2 to_pixel) {
    float pixel = pixel_across(target.slope, to_pixel);
    bool inside = target.zone >= 0;
    if (target.away > (inside ? 0.5 * pixel : 0.99 * MAX_DISTANCE))
        return colour;
    // A border between two parts of a region has no outline.
    if (inside && sample_layer(target_layer, place - pixel * target.slope, 0).zone == target.zone)
        return colour;
    float outside = inside ? -target.away : target.away;
    float band = clamp(1.75 * pixel, 0.0026, 0.5 * MAX_DISTANCE);
    colour = mix(colour, vec3(1.0), line_cover(outside - band, 0.4 * band, pixel));
    return mix(colour, TARGET, line_cover(outside - 0.5 * band, 0.5 * band, pixel));
}

void main() {
    mat2 to_pixel = mat2(dFdx(place), dFdy(place));
    vec2 uv = place / size + 0.5;
    vec2 here = texture(heights, uv).xy;
    float light = light_at(uv, here, to_pixel);
    float cover = clamp((here.y - 0.5) / max(fwidth(here.y), 1e-3) + 0.5, 0.0, 1.0);
    if (cover == 0.0 || textureLod(heights, within / size + 0.5, 0.0).y == 0.0)
        discard;

    ShownZone shown = shown_at(place, to_pixel);
    vec4 fill = fill_around(shown, to_pixel);
    ZoneSample target = ZoneSample(-1, MAX_DISTANCE, vec2(1.0, 0.0));
    if (has_targets)
        target = sample_layer(target_layer, place, 0);
    if (target.zone >= 0 && !shades_targets)
        light = 1.0;
    vec3 colour = fill.rgb * mix(1.0, light, mix(1.0, shading, fill.a));
    if (shown.zone >= 0 && zones[shown.zone].share < 0.0)
        colour = mix(colour, INK, dot_cover(max(length(to_pixel[0]), length(to_pixel[1]))));
    int hatch = hatch_of(shown.zone);
    if (hatch > 0)
        colour = mix(colour, hatch_colour(fill.rgb, colour), hatch_cover(hatch, place, to_pixel));
    colour = mix(colour, INK, darkened_cover(shown.border));
    if (has_lines) {
        ZoneSample line = sample_layer(layers, place, levels);
        float pixel = 1.25 * pixel_across(line.slope, to_pixel);
        float near = float(line.away < 0.99 * MAX_DISTANCE);
        colour = mix(colour, vec3(0.85), near * line_cover(line.away, 0.00105, pixel));
        colour = mix(colour, LINE, near * darkened_cover(line_cover(line.away, 0.0008, pixel)));
    }
    if (has_outline)
        colour = with_outline(colour, target, to_pixel);
    result = vec4(min(colour, 1.0), 1.0) * cover;
}
