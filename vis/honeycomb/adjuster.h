/* Changes a plot's zoom, tiles, kernel, shade and points while it is shown, and logs them. Needs no
 * GL. controls.h has the sliders and gestures that call it. */
#pragma once

#include "vis/honeycomb/hexbin_settings.h"
#include "vis/honeycomb/rebin.h"

/* Start from `{.rebinner.arena = arena}`. It keeps its memory from one stimulus to the next. */
typedef struct {
    HoneycombLayout *layout;
    double values[ADJUSTMENT_COUNT]; /* in the units of their settings */
    bool offered[ADJUSTMENT_COUNT];  /* it has a slider */
    bool tiles_changed;              /* since whoever draws them last cleared this */

    double first_values[ADJUSTMENT_COUNT];
    double first_tile_size;
    HoneycombRebinner rebinner;
    double *room; /* for honeycomb_layout_update */
} HoneycombAdjuster;

/* Gives a fitted layout the settings' values, and offers those that `adjust` lists. */
void adjuster_start(HoneycombAdjuster *adjuster, HoneycombLayout *layout, const Settings *settings,
                    const Stimulus *stimulus);

/* Does nothing if the change would not show in this plot, or would change a task's tiles. */
void adjuster_offer(HoneycombAdjuster *adjuster, HexbinAdjustment adjustment);

/* Sets the nearest value to this one that is within the setting's limits and a whole number of
 * steps from the first. Nothing changes if the tiles would be too many. */
void adjuster_set(HoneycombAdjuster *adjuster, HexbinAdjustment adjustment, double value);

/* Four steps double a value. */
void adjuster_step(HoneycombAdjuster *adjuster, HexbinAdjustment adjustment, int steps);

/* Moves the view so that a point of the data lies at this place on the plot, or as near as it can.
 */
void adjuster_pan(HoneycombAdjuster *adjuster, Point point, vec2s place);

void adjuster_log(const HoneycombAdjuster *adjuster, VisState *out_state);
void adjuster_restore(HoneycombAdjuster *adjuster, const VisState *logged);

/* Adds the settings that would start a plot as this one is. */
void adjuster_describe(const HoneycombAdjuster *adjuster, Text *yaml);
