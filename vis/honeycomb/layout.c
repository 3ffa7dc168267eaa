#include "vis/honeycomb/layout.h"

#include <assert.h>
#include <math.h>

enum { STEPS_THROUGH_DEPTH = 96 };

void honeycomb_layout_fit(HoneycombLayout *layout) {
    assert(layout->width_m > 0 && fabsf(layout->y_sign) == 1);
    const HoneycombTiles *tiles = &layout->tiles;
    const HexGrid *grid = &tiles->plot.grid;
    Bounds places = {hex_place(grid, tiles->plot.bounds.low),
                     hex_place(grid, tiles->plot.bounds.high)};
    /* A tile reaches 0.5 and 0.58 of its width from its centre, and gets a margin of 0.15. */
    for (size_t i = 0; i < tiles->count; i++) {
        Point centre = hex_centre(grid, i);
        if (!isnan(tiles->value[i]))
            places = (Bounds){
                {fmin(places.low.x, centre.x - 0.65), fmin(places.low.y, centre.y - 0.73)},
                {fmax(places.high.x, centre.x + 0.65), fmax(places.high.y, centre.y + 0.73)}};
    }
    Point low = hex_point(grid, places.low);
    Point high = hex_point(grid, places.high);
    layout->middle = (Point){(low.x + high.x) / 2, (low.y + high.y) / 2};
    layout->m_per_x =
        layout->width_m / fmax(high.x - low.x, (high.y - low.y) * grid->stretch / 0.75);
    layout->half_size = honeycomb_from_data(layout, high);
    layout->half_size.y *= layout->y_sign;
}

vec2s honeycomb_from_data(const HoneycombLayout *layout, Point point) {
    return (vec2s){{(float)((point.x - layout->middle.x) * layout->m_per_x),
                    (float)((point.y - layout->middle.y) * layout->tiles.plot.grid.stretch *
                            layout->m_per_x * layout->y_sign)}};
}

Point honeycomb_to_data(const HoneycombLayout *layout, vec2s point) {
    return (Point){layout->middle.x + point.x / layout->m_per_x,
                   layout->middle.y + point.y * layout->y_sign / layout->m_per_x /
                                          layout->tiles.plot.grid.stretch};
}

vec2s honeycomb_tile_centre(const HoneycombLayout *layout, size_t tile) {
    const HexGrid *grid = &layout->tiles.plot.grid;
    return honeycomb_from_data(layout, hex_point(grid, hex_centre(grid, tile)));
}

float honeycomb_tile_width_m(const HoneycombLayout *layout) {
    return (float)(layout->tiles.plot.grid.size * layout->m_per_x);
}

Vec3 honeycomb_tile_top(const HoneycombLayout *layout, size_t tile) {
    assert(honeycomb_tile_is_drawn(&layout->tiles, tile));
    vec2s centre = honeycomb_tile_centre(layout, tile);
    return xyz(centre.x, centre.y,
               layout->height_m * honeycomb_share(layout, layout->tiles.value[tile]));
}

Box honeycomb_panel_box(const HoneycombLayout *layout) {
    float unit = layout->width_m;
    float half_height = fmaxf(layout->half_size.y, 0.15F * unit);
    return (Box){-layout->half_size.x - 0.135F * unit, -half_height - 0.09F * unit,
                 layout->half_size.x + 0.18F * unit, half_height + 0.025F * unit};
}

Grabbable honeycomb_grabbable(const HoneycombLayout *layout) {
    Box panel = honeycomb_panel_box(layout);
    return (Grabbable){.pose = layout->pose,
                       .low = xyz(panel.left, panel.bottom, 0),
                       .high = xyz(panel.right, panel.top, layout->height_m)};
}

static float scaled_share(const HoneycombLayout *layout, double part, double whole) {
    double share = whole > 0 ? part / whole : 1;
    return (float)(layout->square_root ? sqrt(share) : share);
}

float honeycomb_share(const HoneycombLayout *layout, double value) {
    Range range = layout->tiles.range;
    return isnan(value) ? 0 : scaled_share(layout, value - range.low, range.high - range.low);
}

Colour honeycomb_colour(const HoneycombLayout *layout, float share) {
    return faded(palette_at(layout->palette, layout->reversed ? 1 - share : share),
                 layout->amber ? share : 1);
}

/* The steepest tile of the plot drops by `max_drop` from its centre to a corner. */
Vec3 honeycomb_cut_plane(const HoneycombLayout *layout, size_t tile) {
    static const float max_drop = 0.58F;
    const HoneycombTiles *tiles = &layout->tiles;
    if (!layout->diamond)
        return xyz(0, 0, 0);
    assert(tiles->slope && tile < tiles->count);
    double slope = tiles->slope[tile];
    double gain =
        slope > 1e-9 ? max_drop / HEX_CORNER * scaled_share(layout, slope, tiles->max_slope) / slope
                     : 0;
    return xyz((float)(gain * tiles->slope_x[tile]),
               (float)(gain * tiles->slope_y[tile] * layout->y_sign),
               0.59F + 0.04F * scaled_share(layout, tiles->density[tile], tiles->max_density));
}

/* If the tiles have height, this steps along the ray from the highest top down to the panel. */
PickHit honeycomb_ray_hit(const HoneycombLayout *layout, Pose ray) {
    const HexGrid *grid = &layout->tiles.plot.grid;
    ray = pose_compose(pose_inverse(layout->pose), ray);
    Vec3 forward = pose_forward(ray);
    PickHit hit = PICK_MISS;
    if (ray.position.z <= 0 || forward.z >= 0)
        return hit;
    Vec3 point = ray.position;
    for (int step = layout->height_m > 0 ? STEPS_THROUGH_DEPTH : 0;
         step >= 0 && hit.item == NOT_FOUND; step--) {
        float z = fminf(layout->height_m, ray.position.z) * (float)step / STEPS_THROUGH_DEPTH;
        hit.distance_m = (z - ray.position.z) / forward.z;
        point = along(ray.position, forward, hit.distance_m);
        size_t tile = hex_tile_at(
            grid, hex_place(grid, honeycomb_to_data(layout, (vec2s){{point.x, point.y}})));
        if (honeycomb_tile_is_drawn(&layout->tiles, tile) &&
            honeycomb_share(layout, layout->tiles.value[tile]) * layout->height_m >= z)
            hit.item = tile;
    }
    hit.distance_m = box_holds(honeycomb_panel_box(layout), point.x, point.y) ? hit.distance_m : 0;
    return hit;
}
