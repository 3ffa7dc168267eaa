// Anti-aliased lines and hatching. `to_pixel` holds how a place changes from one pixel to the next.

// The share of a pixel this wide that a line covers, whose middle is this far from the pixel's.
float line_cover(float away, float half_width, float pixel) {
    return clamp(min(half_width, away + 0.5 * pixel) - max(-half_width, away - 0.5 * pixel), 0.0, pixel) / pixel;
}

float pixel_across(vec2 direction, mat2 to_pixel) {
    return max(length(direction * to_pixel), 1e-7);
}

// Each class adds lines between those of the one below, so that lines run on across borders.
float hatch_cover(int hatch, vec2 at, mat2 to_pixel) {
    const vec2 across = vec2(0.7071068, -0.7071068);
    float pitch = hatch_pitch * float(1 << 3 - hatch);
    float pixel = 1.25 * pixel_across(across, to_pixel);
    float away = abs(fract(dot(at, across) / pitch + 0.5) - 0.5) * pitch;
    return mix(line_cover(away, 0.5 * hatch_width, pixel), hatch_width / pitch,
               smoothstep(0.4 * pitch, 0.8 * pitch, pixel));
}

// Hatching keeps the hue that it lies on, which tells it from borders. On a dark fill it is lighter.
vec3 hatch_colour(vec3 fill, vec3 shaded) {
    return dot(fill, vec3(0.21, 0.72, 0.07)) < 0.06 ? 2.5 * shaded + 0.07 : 0.14 * shaded;
}
