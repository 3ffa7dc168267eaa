#include "vis/honeycomb/comb.h"

#include <math.h>

enum { STEPS_THROUGH_DEPTH = 96 };

void comb_fit(Comb *comb) {
    const Tiles *tiles = &comb->tiles;
    const HexGrid *grid = &tiles->plot.grid;
    Bounds places = {hex_place(grid, tiles->plot.bounds.low),
                     hex_place(grid, tiles->plot.bounds.high)};
    for (size_t i = 0; i < tiles->count; i++) {
        Point centre = hex_centre(grid, i);
        if (!isnan(tiles->value[i]))
            places = (Bounds){
                {fmin(places.low.x, centre.x - 0.65), fmin(places.low.y, centre.y - 0.73)},
                {fmax(places.high.x, centre.x + 0.65), fmax(places.high.y, centre.y + 0.73)}};
    }
    Point low = hex_point(grid, places.low);
    Point high = hex_point(grid, places.high);
    comb->middle = (Point){(low.x + high.x) / 2, (low.y + high.y) / 2};
    comb->m_per_x = comb->width_m / fmax(high.x - low.x, (high.y - low.y) * grid->stretch / 0.75);
    comb->half_size = comb_from_data(comb, high);
    comb->half_size.y *= comb->up;
}

vec2s comb_from_data(const Comb *comb, Point point) {
    return (vec2s){{(float)((point.x - comb->middle.x) * comb->m_per_x),
                    (float)((point.y - comb->middle.y) * comb->tiles.plot.grid.stretch *
                            comb->m_per_x * comb->up)}};
}

Point comb_to_data(const Comb *comb, vec2s point) {
    return (Point){comb->middle.x + point.x / comb->m_per_x,
                   comb->middle.y +
                       point.y * comb->up / comb->m_per_x / comb->tiles.plot.grid.stretch};
}

vec2s comb_centre(const Comb *comb, size_t tile) {
    const HexGrid *grid = &comb->tiles.plot.grid;
    return comb_from_data(comb, hex_point(grid, hex_centre(grid, tile)));
}

float comb_tile_m(const Comb *comb) {
    return (float)(comb->tiles.plot.grid.size * comb->m_per_x);
}

Box comb_plate(const Comb *comb) {
    float unit = comb->width_m;
    float half_height = fmaxf(comb->half_size.y, 0.15F * unit);
    return (Box){-comb->half_size.x - 0.135F * unit, -half_height - 0.09F * unit,
                 comb->half_size.x + 0.18F * unit, half_height + 0.025F * unit};
}

Grabbable comb_grabbable(const Comb *comb) {
    Box plate = comb_plate(comb);
    return (Grabbable){comb->pose, xyz(plate.left, plate.bottom, 0),
                       xyz(plate.right, plate.top, comb->height_m)};
}

static float on_scale(const Comb *comb, double part, double whole) {
    double share = whole > 0 ? part / whole : 1;
    return (float)(comb->rooted ? sqrt(share) : share);
}

float comb_share(const Comb *comb, double value) {
    Range range = comb->tiles.range;
    return isnan(value) ? 0 : on_scale(comb, value - range.low, range.high - range.low);
}

Colour comb_colour(const Comb *comb, float share) {
    return faded(palette_at(comb->palette, comb->reversed ? 1 - share : share),
                 comb->amber ? share : 1);
}

/* The steepest tile of the plot drops by `most_drop` from its centre to a corner. */
Vec3 comb_cut(const Comb *comb, size_t tile) {
    static const float most_drop = 0.58F;
    const Tiles *tiles = &comb->tiles;
    if (!comb->diamond)
        return xyz(0, 0, 0);
    double slope = tiles->slope[tile];
    double gain = slope > 1e-9
                      ? most_drop / HEX_CORNER * on_scale(comb, slope, tiles->most_slope) / slope
                      : 0;
    return xyz((float)(gain * tiles->slope_x[tile]),
               (float)(gain * tiles->slope_y[tile] * comb->up),
               0.59F + 0.04F * on_scale(comb, tiles->density[tile], tiles->most_density));
}

CombHit comb_hit(const Comb *comb, Pose ray) {
    const HexGrid *grid = &comb->tiles.plot.grid;
    ray = pose_compose(pose_inverse(comb->pose), ray);
    Vec3 forward = pose_forward(ray);
    CombHit hit = {NOT_FOUND, 0};
    if (ray.position.z <= 0 || forward.z >= 0)
        return hit;
    Vec3 point = ray.position;
    for (int step = comb->height_m > 0 ? STEPS_THROUGH_DEPTH : 0;
         step >= 0 && hit.tile == NOT_FOUND; step--) {
        float z = fminf(comb->height_m, ray.position.z) * (float)step / STEPS_THROUGH_DEPTH;
        hit.distance_m = (z - ray.position.z) / forward.z;
        point = along(ray.position, forward, hit.distance_m);
        size_t tile =
            hex_tile_at(grid, hex_place(grid, comb_to_data(comb, (vec2s){{point.x, point.y}})));
        if (tile < comb->tiles.count && !isnan(comb->tiles.value[tile]) &&
            comb_share(comb, comb->tiles.value[tile]) * comb->height_m >= z)
            hit.tile = tile;
    }
    hit.distance_m = box_holds(comb_plate(comb), point.x, point.y) ? hit.distance_m : 0;
    return hit;
}
