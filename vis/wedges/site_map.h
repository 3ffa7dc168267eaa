/* The map behind the sites, as lines and boxes that a sketch can draw. No GL. */
#pragma once

#include "data/tables/data_table.h"
#include "vis/draw/box.h"

#include <cglm/struct.h>

typedef struct {
    vec2s from, to;
} SiteMapBorder;

/* Start from `{0}`. The land is filled in thin level strips, whose steps the borders cover. */
typedef struct {
    SiteMapBorder *borders;
    Box *land;
    vec2s *other_plots;
    size_t border_count, land_count, other_plot_count;
} SiteMap;

/* Fits the dataset's table `borders`, which may be NULL, to the frame, and clips it there. Give the
 * same arena every time. */
void site_map_lay_out(SiteMap *map, const DataTable *borders, Box frame, Arena *arena);

/* Likewise for the table `other_plots`. Of plots whose dots would merge, it keeps only the first,
 * so that a whole nation's inventory is quick to draw. */
void site_map_place_other_plots(SiteMap *map, const DataTable *plots, Box frame, Arena *arena);
