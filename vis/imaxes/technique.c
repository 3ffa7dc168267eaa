/* ImAxes, and tasks on the rows and columns of a table. */
#include "technique/technique.h"
#include "vis/imaxes/imaxes.h"
#include "vis/imaxes/study/correlation_tasks.h"
#include "vis/imaxes/study/outlier_row_task.h"
#include "vis/imaxes/study/rows_in_range_task.h"

static const Vis *const views[] = {&imaxes_vis, NULL};
static const Task *const tasks[] = {&correlation_task, &strongest_pair_task, &rows_in_range_task,
                                    &outlier_row_task, NULL};

static const Correction corrections[] = {
    {.name = "imaxes-even-counts",
     .tasks = (const char *const[]){"rows-in-range", NULL},
     .text = "Counts are spread evenly, from 2 to 28 unless the protocol sets their range or their "
             "scale, and rows keep clear of the bounds."},
    {.name = "imaxes-ordinary-outlier",
     .tasks = (const char *const[]){"outlier-row", NULL},
     .text = "A planted outlier is not among the highest or lowest 5% of the rows on either "
             "axis."},
    {.name = "imaxes-histogram-hints",
     .tasks = (const char *const[]){"correlation", "strongest-pair", NULL},
     .text = "Columns are chosen so that the likeness of their histograms does not hint at the "
             "answer."},
    {.name = "imaxes-axis-ends",
     .views = (const char *const[]){"imaxes", NULL},
     .text = "Axes show their least and greatest values, distant labels are larger, and the upper "
             "filter handle of a short axis is clear of its arrowhead."},
    {0},
};

const Technique imaxes_technique = {.views = views, .tasks = tasks, .corrections = corrections};
