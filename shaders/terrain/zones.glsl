// Reads the map's texture: which zone is shown at a place, and how far away its border is.

struct Zone {
    vec3 place;  // z is a share of the relief
    float share; // of the range of values; -1 if it is empty
    int parent;
    int classes; // four bits for each classification
    int hatch;
    int stays_split; // however far away it is
};

layout(std430, binding = 1) readonly buffer Zones {
    Zone zones[];
};

layout(binding = 1) uniform sampler2DArray layers;
layout(binding = 2) uniform sampler2DArray target_layer;

struct ZoneSample {
    int zone;   // or -1
    float away; // from the nearest edge
    vec2 slope; // the direction in which that grows
};

// Each of the four nearest texels' zones has a signed distance, which is positive inside it and
// can be interpolated. The greatest wins, so borders stay straight however close the eye comes.
ZoneSample sample_layer(sampler2DArray map, vec2 place, int layer) {
    vec2 count = vec2(textureSize(map, 0).xy);
    vec2 texel = (place / size + 0.5) * count - 0.5;
    vec2 f = fract(texel);
    vec3 between = vec3((floor(texel) + 1.0) / count, layer);
    vec4 numbers = round(textureGather(map, between, 0) * MAX_ZONE_NUMBER);
    vec4 distances = textureGather(map, between, 1) * MAX_DISTANCE;
    vec4 weights = vec4(1.0 - f.x, f.x, f.x, 1.0 - f.x) * vec4(f.y, f.y, 1.0 - f.y, 1.0 - f.y);
    float number = 0.0;
    float away = -1.0;
    vec4 field = distances;
    for (int i = 0; i < 4; i++) {
        vec4 signed_distances = mix(-distances, distances, equal(numbers, vec4(numbers[i])));
        if (dot(signed_distances, weights) > away) {
            away = dot(signed_distances, weights);
            number = numbers[i];
            field = signed_distances;
        }
    }
    vec2 slope = vec2(dot(field, vec4(-1, 1, 1, -1)), dot(field, vec4(1, 1, -1, -1)));
    return ZoneSample(number > 0.0 ? first_zones[min(layer, 3)] + int(number) - 1 : -1, max(away, 0.0),
                 normalize(slope + vec2(1e-8)));
}

bool is_split(int zone, int level) {
    vec3 point = zones[zone].place * vec3(width_m, width_m, relief_m);
    return (zones[zone].stays_split == 1 ? 0.0 : distance(point, viewpoint)) < split_within_m[level];
}

struct ShownZone {
    int zone;
    float border; // its cover
    float pixels; // to the nearest border
};

// From the coarsest level down. The borders of coarser levels stay, and are heavier.
ShownZone shown_at(vec2 place, mat2 to_pixel) {
    ShownZone shown = ShownZone(-1, 0.0, 1e6);
    for (int level = levels - 1; level >= 0; level--) {
        ZoneSample found = sample_layer(layers, place, level);
        // A zone ends where the coarser level does, so that no coastline moves with the detail.
        if (shown.zone < 0 && found.zone >= 0 && zones[found.zone].parent >= 0)
            break;
        float pixel = pixel_across(found.slope, to_pixel);
        float cover = line_cover(found.away, 0.00032 + 0.00026 * float(level), 1.25 * pixel);
        bool drawn = found.away < 0.99 * MAX_DISTANCE && (max(shown.zone, found.zone) >= 0 || level == levels - 1);
        shown = ShownZone(found.zone, max(shown.border, drawn ? cover : 0.0),
                      min(shown.pixels, found.away / pixel));
        if (found.zone < 0 ? split_within_m[level] == 0.0 : !is_split(found.zone, level))
            break;
    }
    return shown;
}
