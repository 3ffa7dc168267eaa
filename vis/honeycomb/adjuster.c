#include "vis/honeycomb/adjuster.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { STEPS_PER_DOUBLING = 4 };

static const float controls_height = 0.105F; /* as a share of the plot's width */

static bool has_effect(const HoneycombLayout *layout, HexbinAdjustment adjustment) {
    bool can_rebin = layout->tiles.points.count > 0 && !layout->marks && !layout->scatter;
    const bool effects[] = {[ADJUST_ZOOM] = true,
                            [ADJUST_TILES] = can_rebin,
                            [ADJUST_KERNEL] = can_rebin && layout->diamond,
                            [ADJUST_SHADE] = layout->relief,
                            [ADJUST_POINTS] = layout->amber || layout->scatter};
    return effects[adjustment];
}

static void update_layout(HoneycombAdjuster *adjuster) {
    HoneycombLayout *layout = adjuster->layout;
    layout->zoom = adjuster->values[ADJUST_ZOOM];
    layout->relief_tiles = (float)adjuster->values[ADJUST_SHADE];
    layout->point_m = (float)adjuster->values[ADJUST_POINTS] / 1000;
    adjuster->room = arena_reserve(adjuster->rebinner.arena, adjuster->room,
                                   layout->tiles.count + 1, sizeof(double));
    honeycomb_layout_update(layout, adjuster->room);
    adjuster->tiles_changed = true;
}

static void take_values(HoneycombAdjuster *adjuster, const double *wanted) {
    double *values = adjuster->values;
    bool rebins = wanted[ADJUST_TILES] != values[ADJUST_TILES] ||
                  wanted[ADJUST_KERNEL] != values[ADJUST_KERNEL];
    bool rebinned = rebins && !adjuster->layout->marks &&
                    honeycomb_rebin(&adjuster->rebinner, wanted[ADJUST_TILES],
                                    wanted[ADJUST_KERNEL], &adjuster->layout->tiles);
    for (HexbinAdjustment i = 0; i < ADJUSTMENT_COUNT; i++)
        if (rebinned || (i != ADJUST_TILES && i != ADJUST_KERNEL))
            values[i] = wanted[i];
    update_layout(adjuster);
}

void adjuster_start(HoneycombAdjuster *adjuster, HoneycombLayout *layout, const Settings *settings,
                    const Stimulus *stimulus) {
    *adjuster = (HoneycombAdjuster){.layout = layout,
                                    .values = {[ADJUST_TILES] = 1, [ADJUST_KERNEL] = 1},
                                    .first_tile_size = layout->tiles.plot.grid.size,
                                    .rebinner = adjuster->rebinner,
                                    .room = adjuster->room};
    honeycomb_rebinner_start(&adjuster->rebinner, stimulus);
    for (HexbinAdjustment i = 0; i < ADJUSTMENT_COUNT; i++) {
        adjuster->first_values[i] = settings_number(settings, hexbin_adjustable_settings[i].name);
        if (hexbin_settings_offer(settings, i))
            adjuster_offer(adjuster, i);
    }
    take_values(adjuster, adjuster->first_values);
}

void adjuster_offer(HoneycombAdjuster *adjuster, HexbinAdjustment adjustment) {
    if (!has_effect(adjuster->layout, adjustment))
        return;
    adjuster->offered[adjustment] = true;
    adjuster->layout->controls_m = controls_height * adjuster->layout->width_m;
}

static double within_limits(HexbinAdjustment adjustment, double value) {
    Range limits = hexbin_adjustable_settings[adjustment].limits;
    return fmin(fmax(value, limits.low), limits.high);
}

void adjuster_set(HoneycombAdjuster *adjuster, HexbinAdjustment adjustment, double value) {
    assert(value > 0);
    double first = adjuster->first_values[adjustment];
    double wanted[ADJUSTMENT_COUNT];
    memcpy(wanted, adjuster->values, sizeof wanted);
    double steps = round(STEPS_PER_DOUBLING * log2(value / first));
    wanted[adjustment] = within_limits(adjustment, first * exp2(steps / STEPS_PER_DOUBLING));
    /* A limit may lie between two steps, and must still be reached. */
    Range limits = hexbin_adjustable_settings[adjustment].limits;
    if (value < 1.001 * limits.low)
        wanted[adjustment] = limits.low;
    if (value > 0.999 * limits.high)
        wanted[adjustment] = limits.high;
    if (wanted[adjustment] != adjuster->values[adjustment] &&
        has_effect(adjuster->layout, adjustment))
        take_values(adjuster, wanted);
}

void adjuster_step(HoneycombAdjuster *adjuster, HexbinAdjustment adjustment, int steps) {
    adjuster_set(adjuster, adjustment,
                 adjuster->values[adjustment] * exp2((double)steps / STEPS_PER_DOUBLING));
}

void adjuster_pan(HoneycombAdjuster *adjuster, Point point, vec2s place) {
    HoneycombLayout *layout = adjuster->layout;
    if (glms_vec2_distance(honeycomb_from_data(layout, point), place) < 1e-5F)
        return;
    Point there = honeycomb_to_data(layout, place);
    layout->middle =
        (Point){layout->middle.x + point.x - there.x, layout->middle.y + point.y - there.y};
    update_layout(adjuster);
}

/* The tiles are logged by their size in the data's units, and not by their scale. */
void adjuster_log(const HoneycombAdjuster *adjuster, VisState *out_state) {
    const HoneycombLayout *layout = adjuster->layout;
    vis_state_add(out_state,
                  (VisScalar){.name = "tile_size", .value = layout->tiles.plot.grid.size});
    for (HexbinAdjustment i = 0; i < ADJUSTMENT_COUNT; i++)
        if (adjuster->offered[i] && i != ADJUST_TILES)
            vis_state_add(out_state, (VisScalar){.name = hexbin_adjustable_settings[i].name,
                                                 .value = adjuster->values[i]});
    if (adjuster->offered[ADJUST_ZOOM]) {
        vis_state_add(out_state, (VisScalar){.name = "centre_x", .value = layout->middle.x});
        vis_state_add(out_state, (VisScalar){.name = "centre_y", .value = layout->middle.y});
    }
}

void adjuster_restore(HoneycombAdjuster *adjuster, const VisState *logged) {
    double wanted[ADJUSTMENT_COUNT];
    bool changed = false;
    for (HexbinAdjustment i = 0; i < ADJUSTMENT_COUNT; i++) {
        double value = i == ADJUST_TILES
                           ? vis_state_scalar(logged, "tile_size").value / adjuster->first_tile_size
                           : vis_state_scalar(logged, hexbin_adjustable_settings[i].name).value;
        bool differs = fabs(value / adjuster->values[i] - 1) > 1e-6;
        wanted[i] = differs ? within_limits(i, value) : adjuster->values[i];
        changed = changed || differs;
    }
    Point *middle = &adjuster->layout->middle;
    Point logged_middle = {vis_state_scalar(logged, "centre_x").value,
                           vis_state_scalar(logged, "centre_y").value};
    if (fabs(logged_middle.x - middle->x) + fabs(logged_middle.y - middle->y) > 0) {
        *middle = logged_middle;
        changed = true;
    }
    if (changed)
        take_values(adjuster, wanted);
}

void adjuster_describe(const HoneycombAdjuster *adjuster, Text *yaml) {
    const HoneycombLayout *layout = adjuster->layout;
    for (HexbinAdjustment i = 0; i < ADJUSTMENT_COUNT; i++)
        if (has_effect(layout, i))
            text_add(yaml, "%s: %.6g\n", hexbin_adjustable_settings[i].name, adjuster->values[i]);
    if (layout->zoom > 1)
        text_add(yaml, "centre_x: %.12g\ncentre_y: %.12g\n", layout->middle.x, layout->middle.y);
    if (adjuster->values[ADJUST_TILES] != 1 || adjuster->values[ADJUST_KERNEL] != 1)
        text_add(yaml,
                 "# With the task `tile`, leave out the scales, and give the dataset "
                 "`tile_size: %.6g` and `kernel: %.3g`.\n",
                 layout->tiles.plot.grid.size, layout->tiles.plot.kernel);
}
