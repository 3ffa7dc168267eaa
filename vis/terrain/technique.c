/* Thematic maps on a terrain, and tasks on their areas. */
#include "technique/technique.h"
#include "vis/terrain/study/terrain_source.h"
#include "vis/terrain/study/terrain_tasks.h"
#include "vis/terrain/terrain_vis.h"

static const Vis *const views[] = {&terrain_vis, NULL};
static const Source *const sources[] = {&terrain_source, NULL};
static const Task *const tasks[] = {&terrain_value_task, &terrain_higher_task, &terrain_mean_task,
                                    NULL};

const Technique terrain_technique = {.views = views, .sources = sources, .tasks = tasks};
