/* Honeycomb plots of points, and a task on their tiles. */
#include "technique/technique.h"
#include "vis/honeycomb/hexbin_vis.h"
#include "vis/honeycomb/study/points_source.h"
#include "vis/honeycomb/study/tile_task.h"

static const Vis *const views[] = {&hexbin_vis, NULL};
static const Source *const sources[] = {&points_source, NULL};
static const Task *const tasks[] = {&tile_task, NULL};

static const char *const view_names[] = {"hexbin", NULL};
static const char *const task_names[] = {"tile", NULL};

static const Correction corrections[] = {
    {.name = "honeycomb-planned-points",
     .tasks = task_names,
     .text =
         "Generated points have counts in plateaus and slopes with larger leads, so the colours "
         "of a tile's neighbours do not give its slope away."},
    {.name = "honeycomb-answer-position",
     .tasks = task_names,
     .text = "The right tile is as likely to be anywhere in the outline, where it was mostly in a "
             "corner."},
    {.name = "honeycomb-balanced-extremes",
     .tasks = task_names,
     .text = "With `extreme: either`, each participant is asked equally often for the most and for "
             "the least."},
    {.name = "honeycomb-thin-outline",
     .tasks = task_names,
     .text =
         "With more than 12 tiles across, the red outline is thinner on its inner side, so that "
         "it covers under a fifth of a tile."},
    {.name = "honeycomb-narrow-faces",
     .views = view_names,
     .text =
         "A diamond's face is larger where the density is even, and narrows as it gets steeper."},
    {0},
};

const Technique honeycomb_technique = {
    .views = views, .sources = sources, .tasks = tasks, .corrections = corrections};
