/* Choropleth and prism maps, bar charts, and three ways to combine them. */
#include "technique/technique.h"
#include "vis/maps/maps.h"
#include "vis/maps/study/areas_source.h"
#include "vis/maps/study/comparison_task.h"
#include "vis/maps/study/map_measures.h"
#include "vis/maps/study/region_task.h"

static const Vis *const views[] = {&choropleth_vis,   &prism_vis,  &bars_vis, &tilt_vis,
                                   &side_by_side_vis, &toggle_vis, NULL};
static const Source *const sources[] = {&areas_source, NULL};
static const Task *const tasks[] = {&comparison_task, &region_task, NULL};

static const char *const view_names[] = {"choropleth",   "prism",  "bars", "tilt",
                                         "side-by-side", "toggle", NULL};

static const Correction corrections[] = {
    {.name = "map-markers",
     .views = view_names,
     .text = "Leaders stop at a target's border and outlines lie outside it, where both used to "
             "cover part of it, and a region is outlined as a whole."},
    {.name = "map-target-sizes",
     .tasks = (const char *const[]){"comparison", "region", NULL},
     .text = "Very small areas are not chosen as targets, and the targets of comparisons are about "
             "as large at one distance as at another."},
    {.name = "map-region-holes",
     .tasks = (const char *const[]){"region", NULL},
     .text = "A region does not surround or cut off unmarked areas, which looked as if they were "
             "marked."},
    {0},
};

const Technique maps_technique = {
    .views = views,
    .sources = sources,
    .tasks = tasks,
    .measures = map_measures,
    .summaries = map_summaries,
    .routines = map_routines,
    .corrections = corrections,
};
