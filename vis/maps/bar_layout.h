/* Where each area's bar goes in a bar chart. Call bar_layout_measure for each stimulus, and then
 * one of the functions that order the bars. Needs no GL.
 *
 * Lengths are in metres, in the map's frame: the chart stands on the map's plane, and runs along
 * `across`. */
#pragma once

#include "base/pose.h"
#include "technique/settings.h"
#include "technique/stimulus.h"

enum {
    MAX_BAR_ROWS = 8,  /* the setting `rows` refuses more */
    BAR_LABEL_EMS = 9, /* the room for a name under its bar */
};

extern const SettingSpec map_bar_settings[];

typedef struct {
    float width_m;
    float pitch_m;      /* from the middle of one bar to the next */
    float bar_height_m; /* at a value of 100 */
    float label_size_m;
    float top_row_m;  /* the height of the top row's baseline */
    float row_step_m; /* from one baseline to the next */
    size_t rows, per_row;
    bool by_value;

    vec2s across;  /* to the right, as seen by the viewer when the bars were ordered */
    size_t *order; /* the area in each slot, row by row */
    vec2s *places; /* of each area: how far along `across`, and the height of its baseline */
    double *sort_keys;
    size_t revision; /* changes with the order */
} BarLayout;

/* A layout starts as `{0}`, and keeps its room in the arena from one stimulus to the next. */
void bar_layout_measure(BarLayout *bars, const Settings *settings, const Stimulus *stimulus,
                        Arena *arena);

/* Orders the bars as the areas' centres lie from left to right for this head (Yang et al. 2020,
 * section 4.1), or by value. `head` is in the map's frame. */
void bar_layout_order(BarLayout *bars, const Stimulus *stimulus, Pose head);

/* The same, for a direction that is known. */
void bar_layout_order_along(BarLayout *bars, const Stimulus *stimulus, vec2s across);

float bar_layout_baseline_m(const BarLayout *bars, size_t row);

/* Whichever of east, north, west and south is nearest to `across`. */
vec2s bar_layout_nearest_axis(const BarLayout *bars);

/* Upright on the map's origin, with x along `across` and z towards the front. */
Pose bar_layout_plane(const BarLayout *bars);
