/* Forests in wedges or one at a time, and tasks that compare them. */
#include "technique/technique.h"
#include "vis/wedges/study/forest_source.h"
#include "vis/wedges/study/forest_tasks.h"
#include "vis/wedges/wedges.h"

static const Vis *const views[] = {&wedges_vis, &one_world_vis, NULL};
static const Source *const sources[] = {&forest_source, NULL};
static const Task *const tasks[] = {&forest_most_task, &forest_ratio_task, NULL};

const Technique wedges_technique = {.views = views, .sources = sources, .tasks = tasks};
