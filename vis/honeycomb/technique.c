/* Honeycomb plots of points, and a task on their tiles. */
#include "technique/technique.h"
#include "vis/honeycomb/hexbin_vis.h"
#include "vis/honeycomb/study/points_source.h"
#include "vis/honeycomb/study/tile_task.h"

static const Vis *const views[] = {&hexbin_vis, NULL};
static const Source *const sources[] = {&points_source, NULL};
static const Task *const tasks[] = {&tile_task, NULL};

const Technique honeycomb_technique = {.views = views, .sources = sources, .tasks = tasks};
