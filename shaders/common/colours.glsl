// The colours of values. Areas and legends both take theirs from here.

const vec3 MONOCHROME = vec3(0.88);

// ColorBrewer's nine-class YlOrBr (Cynthia Brewer, Pennsylvania State University).
const vec3 YL_OR_BR[9] = vec3[](
    vec3(255, 255, 229), vec3(255, 247, 188), vec3(254, 227, 145),
    vec3(254, 196, 79), vec3(254, 153, 41), vec3(236, 112, 20),
    vec3(204, 76, 2), vec3(153, 52, 4), vec3(102, 37, 6));

// In sRGB, for a value from 0 to 1: linear interpolation, as in Yang et al. 2020, section 3.1.
vec3 value_colour(float value, float coloured) {
    float place = clamp(value, 0.0, 1.0) * 8.0;
    int below = min(int(place), 7);
    vec3 ramp = mix(YL_OR_BR[below], YL_OR_BR[below + 1], place - float(below)) / 255.0;
    return mix(MONOCHROME, ramp, coloured);
}
