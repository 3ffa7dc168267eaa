#include "vis/honeycomb/layout.h"

#include "vis/honeycomb/cut_face.h"

#include <assert.h>
#include <gsl/gsl_sort.h>
#include <math.h>

enum { STEPS_THROUGH_DEPTH = 96 };

static const float pyramid_height = 0.7F; /* in tile widths, as in shaders/honeycomb/tile.vert */

void honeycomb_layout_fit(HoneycombLayout *layout) {
    assert(layout->width_m > 0 && fabsf(layout->y_sign) == 1);
    const HoneycombTiles *tiles = &layout->tiles;
    const HexGrid *grid = &tiles->plot.grid;
    Bounds places = {hex_place(grid, tiles->plot.bounds.low),
                     hex_place(grid, tiles->plot.bounds.high)};
    /* A tile reaches 0.5 and 0.58 of its width from its centre, and gets a margin of 0.15. */
    for (size_t i = 0; i < tiles->count; i++) {
        Point centre = hex_centre(grid, i);
        if (honeycomb_tile_is_drawn(tiles, i))
            places = (Bounds){
                {fmin(places.low.x, centre.x - 0.65), fmin(places.low.y, centre.y - 0.73)},
                {fmax(places.high.x, centre.x + 0.65), fmax(places.high.y, centre.y + 0.73)}};
    }
    Point low = hex_point(grid, places.low);
    Point high = hex_point(grid, places.high);
    Point span = {high.x - low.x, (high.y - low.y) * grid->stretch};
    layout->whole_middle = (Point){(low.x + high.x) / 2, (low.y + high.y) / 2};
    layout->whole_m_per_x = layout->width_m / fmax(span.x, span.y / 0.75);
    layout->half_size = (vec2s){
        {(float)(span.x / 2 * layout->whole_m_per_x), (float)(span.y / 2 * layout->whole_m_per_x)}};
}

static double near_to(double value, double middle, double reach) {
    return isnan(value) ? middle : fmin(fmax(value, middle - reach), middle + reach);
}

/* Returns false, and changes nothing, if no tile counts towards the scales. */
static bool set_scales(HoneycombLayout *layout, bool only_in_view, double *values) {
    const HoneycombTiles *tiles = &layout->tiles;
    bool counted = tiles->points.count > 0;
    size_t count = 0;
    double max_slope = 0;
    for (size_t i = 0; i < tiles->count; i++) {
        if (isnan(tiles->value[i]) || (only_in_view && !honeycomb_tile_is_in_view(layout, i)))
            continue;
        values[count++] = tiles->value[i];
        max_slope = counted ? fmax(max_slope, tiles->slope[i]) : 0;
    }
    if (count == 0)
        return false;
    gsl_sort(values, 1, count);
    layout->range = (Range){counted ? 0 : values[0], values[count - 1]};
    layout->max_slope = max_slope;
    layout->classes = classes_make(layout->classification, layout->class_count, values, count);
    return true;
}

void honeycomb_layout_update(HoneycombLayout *layout, double *room) {
    assert(layout->zoom >= 1 && layout->whole_m_per_x > 0);
    layout->m_per_x = layout->zoom * layout->whole_m_per_x;
    double slack = (layout->zoom - 1) / layout->m_per_x;
    layout->middle =
        (Point){near_to(layout->middle.x, layout->whole_middle.x, slack * layout->half_size.x),
                near_to(layout->middle.y, layout->whole_middle.y,
                        slack * layout->half_size.y / layout->tiles.plot.grid.stretch)};
    if (!layout->rescales || !set_scales(layout, true, room))
        set_scales(layout, false, room);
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

/* A hexagon and a rectangle overlap unless a side of one of them separates them. */
bool honeycomb_tile_is_in_view(const HoneycombLayout *layout, size_t tile) {
    if (!honeycomb_tile_is_drawn(&layout->tiles, tile))
        return false;
    vec2s at = honeycomb_tile_centre(layout, tile);
    at = (vec2s){{fabsf(at.x), fabsf(at.y)}};
    vec2s beyond =
        glms_vec2_divs(glms_vec2_sub(at, layout->half_size), honeycomb_tile_width_m(layout));
    double along_row = layout->tiles.plot.grid.flat_top ? beyond.y : beyond.x;
    double across_rows = layout->tiles.plot.grid.flat_top ? beyond.x : beyond.y;
    return along_row < 0.5 && across_rows < HEX_CORNER &&
           0.5 * along_row + HEX_ROW * across_rows < 0.5;
}

float honeycomb_pyramid_height_m(const HoneycombLayout *layout) {
    return pyramid_height * honeycomb_tile_width_m(layout) / (float)layout->zoom;
}

float honeycomb_base_height_m(const HoneycombLayout *layout) {
    bool has_hollows = layout->diamond && layout->concave && layout->height_m > 0;
    return has_hollows ? honeycomb_pyramid_height_m(layout) : 0;
}

static float tile_height_m(const HoneycombLayout *layout, size_t tile) {
    return honeycomb_base_height_m(layout) +
           layout->height_m * honeycomb_share(layout, layout->tiles.value[tile]);
}

Vec3 honeycomb_tile_top(const HoneycombLayout *layout, size_t tile) {
    assert(honeycomb_tile_is_drawn(&layout->tiles, tile));
    vec2s centre = honeycomb_tile_centre(layout, tile);
    return xyz(centre.x, centre.y, tile_height_m(layout, tile));
}

void honeycomb_hexagon(const HoneycombLayout *layout, Vec3 top, float radius_m, Vec3 *out_corners) {
    float first_deg = layout->tiles.plot.grid.flat_top ? 0 : 30;
    for (int i = 0; i < 6; i++) {
        float angle = glm_rad(first_deg + 60 * (float)i);
        out_corners[i] =
            pose_point(layout->pose, along(top, xyz(cosf(angle), sinf(angle), 0), radius_m));
    }
}

Box honeycomb_frame_box(const HoneycombLayout *layout) {
    return box_around(0, 0, 2 * layout->half_size.x, 2 * layout->half_size.y);
}

/* The sliders need the full width, however narrow the plot is. */
Box honeycomb_panel_box(const HoneycombLayout *layout) {
    float unit = layout->width_m;
    float half_width = layout->controls_m > 0 ? unit / 2 : layout->half_size.x;
    float half_height = fmaxf(layout->half_size.y, 0.15F * unit);
    return (Box){.left = -half_width - (layout->axes ? 0.135F : 0.025F) * unit,
                 .bottom =
                     -half_height - (layout->axes ? 0.09F : 0.04F) * unit - layout->controls_m,
                 .right = half_width + (layout->scatter ? 0.05F : 0.18F) * unit,
                 .top = half_height + 0.025F * unit};
}

Grabbable honeycomb_grabbable(const HoneycombLayout *layout) {
    Box panel = honeycomb_panel_box(layout);
    return (Grabbable){
        .pose = layout->pose,
        .low = xyz(panel.left, panel.bottom, 0),
        .high = xyz(panel.right, panel.top, honeycomb_base_height_m(layout) + layout->height_m)};
}

/* A tile that is out of view may lie beyond a scale. */
static float scaled_share(const HoneycombLayout *layout, double part, double whole) {
    double share = whole > 0 ? fmin(fmax(part / whole, 0), 1) : 1;
    return (float)(layout->square_root ? sqrt(share) : share);
}

float honeycomb_share(const HoneycombLayout *layout, double value) {
    Range range = layout->range;
    return isnan(value) ? 0 : scaled_share(layout, value - range.low, range.high - range.low);
}

Colour honeycomb_colour(const HoneycombLayout *layout, float on_palette, float share) {
    return faded(palette_at(layout->palette, layout->reversed ? 1 - on_palette : on_palette),
                 layout->amber ? share : 1);
}

Colour honeycomb_tile_colour(const HoneycombLayout *layout, size_t tile) {
    double value = layout->tiles.value[tile];
    if (isnan(value))
        return rgb(HONEYCOMB_CONTEXT_COLOUR);
    const Classes *classes = &layout->classes;
    float share = honeycomb_share(layout, value);
    return honeycomb_colour(
        layout,
        classes->count > 0 ? (float)classes_shade(classes, classes_find(classes, value)) : share,
        share);
}

Vec3 honeycomb_cut_plane(const HoneycombLayout *layout, size_t tile) {
    const HoneycombTiles *tiles = &layout->tiles;
    if (!layout->diamond)
        return xyz(0, 0, 0);
    assert(tiles->slope && tile < tiles->count);
    double slope = tiles->slope[tile];
    bool flat = !(slope > 1e-9);
    Point uphill =
        flat ? (Point){1, 0}
             : (Point){tiles->slope_x[tile] / slope, tiles->slope_y[tile] / slope * layout->y_sign};
    double steepness = flat ? 0 : scaled_share(layout, slope, layout->max_slope);
    if (layout->wide_faces)
        return cut_face_wide_plane(uphill, steepness,
                                   scaled_share(layout, tiles->density[tile], tiles->max_density));
    return cut_face_plane(uphill, steepness, tiles->plot.grid.flat_top);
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
    float highest_m = fminf(honeycomb_base_height_m(layout) + layout->height_m, ray.position.z);
    for (int step = layout->height_m > 0 ? STEPS_THROUGH_DEPTH : 0;
         step >= 0 && hit.item == NOT_FOUND; step--) {
        float z = highest_m * (float)step / STEPS_THROUGH_DEPTH;
        hit.distance_m = (z - ray.position.z) / forward.z;
        point = along(ray.position, forward, hit.distance_m);
        size_t tile = hex_tile_at(
            grid, hex_place(grid, honeycomb_to_data(layout, (vec2s){{point.x, point.y}})));
        if (box_holds(honeycomb_frame_box(layout), point.x, point.y) &&
            honeycomb_tile_is_drawn(&layout->tiles, tile) && tile_height_m(layout, tile) >= z)
            hit.item = tile;
    }
    hit.distance_m = box_holds(honeycomb_panel_box(layout), point.x, point.y) ? hit.distance_m : 0;
    return hit;
}
