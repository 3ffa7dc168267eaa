/* Thematic maps on a terrain, and tasks on their areas. */
#include "technique/technique.h"
#include "vis/terrain/study/terrain_source.h"
#include "vis/terrain/study/terrain_tasks.h"
#include "vis/terrain/terrain_vis.h"

static const Vis *const views[] = {&terrain_vis, NULL};
static const Source *const sources[] = {&terrain_source, NULL};
static const Task *const tasks[] = {&terrain_value_task, &terrain_higher_task, &terrain_mean_task,
                                    NULL};

static const char *const all_tasks[] = {"terrain-value", "terrain-higher", "terrain-mean", NULL};

static const Correction corrections[] = {
    {.name = "terrain-no-repeats",
     .tasks = all_tasks,
     .text = "A participant is not asked twice about an area or a region of a terrain, in practice "
             "or in scored trials, while others are left."},
    {.name = "terrain-mean-withheld",
     .tasks = (const char *const[]){"terrain-mean", NULL},
     .text = "A region whose mean is asked for never merges into one area of that mean's colour, "
             "and the board shows no statistics during the question."},
    {.name = "terrain-outline-outside",
     .tasks = all_tasks,
     .text = "The outline of a target on a terrain lies outside it and goes around a region as a "
             "whole, and a pin stands on the northern border rather than in the middle."},
    {0},
};

const Technique terrain_technique = {
    .views = views, .sources = sources, .tasks = tasks, .corrections = corrections};
