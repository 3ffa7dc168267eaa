#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "terrain/terrain.glsl"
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

// The colour, and 1 if it stands for a value.
vec4 fill_of(int zone) {
    float share = zone < 0 ? -1.0 : zones[zone].share;
    if (share < 0.0)
        return vec4(NO_DATA, 0.0);
    int below = min(int(share * 16.0), 15);
    vec3 colour = classification == 0
                      ? mix(ramp[below], ramp[below + 1], share * 16.0 - float(below)).rgb
                      : classes[zones[zone].classes >> 4 * classification & 15].rgb;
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

// Each class adds lines between those of the one below, so that lines run on across borders.
float hatch_cover(int hatch, mat2 to_pixel) {
    const vec2 across = vec2(0.7071068, -0.7071068);
    float pitch = hatch_pitch * float(1 << 3 - hatch);
    float pixel = 1.25 * pixel_across(across, to_pixel);
    float half_width = 0.09 * hatch_pitch;
    float away = abs(fract(dot(place, across) / pitch + 0.5) - 0.5) * pitch;
    return mix(line_cover(away, half_width, pixel), 2.0 * half_width / pitch,
               smoothstep(0.4 * pitch, 0.8 * pitch, pixel));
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
    vec3 normal = normalize(vec3(-rise * relief_m / (2.0 * step_uv * size * width_m), 1.0));
    // The light wraps around, so that slopes turned away from it keep their shape.
    return 0.1 + 0.9 * pow(max(1.0 + dot(normal, TO_LIGHT), 0.0) / (1.0 + TO_LIGHT.z), 2.4);
}

// A blue band just inside the zone, with a white one inside that. Neither gets thinner than a pixel.
vec3 with_target(vec3 colour, mat2 to_pixel) {
    ZoneSample found = sample_layer(place, target_level);
    if (found.zone < 0 || zones[found.zone].is_target == 0)
        return colour;
    float pixel = pixel_across(found.slope, to_pixel);
    float band = clamp(1.75 * pixel, 0.0026, 0.5 * MAX_DISTANCE);
    colour = mix(colour, vec3(1.0), line_cover(found.away, 1.4 * band, pixel));
    return mix(colour, TARGET, line_cover(found.away, band, pixel));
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
    vec3 colour = fill.rgb * mix(1.0, light, mix(1.0, shading, fill.a));
    if (shown.zone >= 0 && zones[shown.zone].share < 0.0)
        colour = mix(colour, INK, dot_cover(max(length(to_pixel[0]), length(to_pixel[1]))));
    // Hatching keeps the hue that it lies on, which tells it from borders.
    if (shown.zone >= 0 && hatch_pitch > 0.0 && zones[shown.zone].hatch > 0)
        colour = mix(colour, dot(fill.rgb, vec3(0.21, 0.72, 0.07)) < 0.06 ? 2.5 * colour + 0.07 : 0.14 * colour,
                     hatch_cover(zones[shown.zone].hatch, to_pixel));
    colour = mix(colour, INK, darkened_cover(shown.border));
    if (has_lines) {
        ZoneSample line = sample_layer(place, levels);
        float pixel = 1.25 * pixel_across(line.slope, to_pixel);
        float near = float(line.away < 0.99 * MAX_DISTANCE);
        colour = mix(colour, vec3(0.85), near * line_cover(line.away, 0.00105, pixel));
        colour = mix(colour, LINE, near * darkened_cover(line_cover(line.away, 0.0008, pixel)));
    }
    if (target_level >= 0)
        colour = with_target(colour, to_pixel);
    result = vec4(min(colour, 1.0), 1.0) * cover;
}
