/* Where each area's bar goes in a bar chart. No GL. Lengths are in metres, in the map's frame: the
 * chart stands on the map's plane, and runs along `across`. */
#pragma once

#include "base/pose.h"
#include "technique/settings.h"
#include "technique/stimulus.h"

enum { MAX_CHART_ROWS = 8, NAME_LENGTH_EM = 9 };

extern const SettingSpec chart_settings[];

typedef struct {
    float width_m, pitch_m;
    float bar_height_m; /* at a value of 100 */
    float name_size_m;
    float top_row_m, row_step_m;
    size_t rows, per_row;
    bool by_value;

    vec2s across;    /* to the right, for the viewer who it was ordered for */
    size_t *order;   /* the area in each slot, row by row */
    vec2s *places;   /* of each area: how far along `across`, and the height of its baseline */
    double *keys;    /* room for sorting */
    size_t revision; /* changes with the order */
} Chart;

/* A chart starts as `{0}`, and keeps its room in the arena from one stimulus to the next. */
void chart_size(Chart *chart, const Settings *settings, const Stimulus *stimulus, Arena *arena);

/* Orders the bars as the areas' centres lie from left to right for this head (Yang et al. 2020,
 * section 4.1), or by value. `head` is in the map's frame. */
void chart_order(Chart *chart, const Stimulus *stimulus, Pose head);

/* The same, for a direction that is known. */
void chart_order_along(Chart *chart, const Stimulus *stimulus, vec2s across);

float chart_baseline_m(const Chart *chart, size_t row);

/* Whichever of east, north, west and south is nearest to `across`. */
vec2s chart_nearest_axis(const Chart *chart);

/* Upright on the map's origin, with x along `across` and z towards the front. */
Pose chart_plane(const Chart *chart);
