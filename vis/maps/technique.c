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

const Technique maps_technique = {
    .views = views,
    .sources = sources,
    .tasks = tasks,
    .measures = map_measures,
    .summaries = map_summaries,
    .routines = map_routines,
};
