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
    size_t border_count, land_count;
} SiteMap;

/* Fits the dataset's table `borders`, which may be NULL, to the frame, and clips it there. Give the
 * same arena every time. */
void site_map_lay_out(SiteMap *map, const DataTable *borders, Box frame, Arena *arena);
