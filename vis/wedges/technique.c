/* Forests in wedges or one at a time, and tasks that compare them. */
#include "technique/technique.h"
#include "vis/wedges/study/forest_source.h"
#include "vis/wedges/study/forest_tasks.h"
#include "vis/wedges/wedges.h"

static const Vis *const views[] = {&wedges_vis, &one_world_vis, NULL};
static const Source *const sources[] = {&forest_source, NULL};
static const Task *const tasks[] = {&forest_most_task, &forest_ratio_task, NULL};

static const Correction corrections[] = {
    {.name = "forests-without-cues",
     .tasks = (const char *const[]){"forest-most", "forest-ratio", NULL},
     .text = "Forests are chosen so that no single cue, such as the tallest tree, points to the "
             "answer, as far as the dataset allows."},
    {.name = "forests-with-legible-glyphs",
     .tasks = (const char *const[]){"forest-most", "forest-ratio", NULL},
     .text = "Forests are chosen so that their carbon can be read from the glyphs, and no "
             "distractor's large tree shrinks those to bare stems."},
    {.name = "forests-not-repeated",
     .tasks = (const char *const[]){"forest-most", "forest-ratio", NULL},
     .text = "A participant meets each forest in one trial only, while the dataset has enough."},
    {.name = "question-above-crowns",
     .views = (const char *const[]){"wedges", "one-world", NULL},
     .text = "The question is raised above the crowns of the trees, by up to 40 degrees."},
    {0},
};

const Technique wedges_technique = {
    .views = views, .sources = sources, .tasks = tasks, .corrections = corrections};
