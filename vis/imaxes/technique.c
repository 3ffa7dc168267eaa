/* ImAxes, and tasks on the rows and columns of a table. */
#include "technique/technique.h"
#include "vis/imaxes/imaxes.h"
#include "vis/imaxes/study/correlation_tasks.h"
#include "vis/imaxes/study/outlier_row_task.h"
#include "vis/imaxes/study/rows_in_range_task.h"

static const Vis *const views[] = {&imaxes_vis, NULL};
static const Task *const tasks[] = {&correlation_task, &strongest_pair_task, &rows_in_range_task,
                                    &outlier_row_task, NULL};

const Technique imaxes_technique = {.views = views, .tasks = tasks};
