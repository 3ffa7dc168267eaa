/* Everything of a honeycomb plot but its tiles: the panel behind them, the axes and the legend, the
 * tiles' labels, and what pointing shows. Each function adds to a sketch, and moves its plane. */
#pragma once

#include "vis/honeycomb/layout.h"

/* The panel with its axes and its legend. It has a blue rim while it is `held`. */
void honeycomb_add_panel(Sketch *sketch, const HoneycombLayout *layout, bool held);

/* The label of every tile that has one. These are added in the plot's frame rather than the
 * world's, because there may be too many to add again whenever the plot moves. */
void honeycomb_add_labels(Sketch *sketch, const HoneycombLayout *layout);

/* Draws a sketch that honeycomb_add_labels filled, where the plot now is. */
void honeycomb_draw_labels(Sketch *sketch, const HoneycombLayout *layout);

/* Outlines the tiles that are pointed at, picked and, in feedback, right. */
void honeycomb_add_markers(Sketch *sketch, const HoneycombLayout *layout, const Picker *picker);

/* A card above a drawn tile, with its count and slope, or its label and value. */
void honeycomb_add_details(Sketch *sketch, const HoneycombLayout *layout, size_t tile, Vec3 viewer);
