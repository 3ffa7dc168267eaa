/* What the two map tasks share (Yang et al. 2020, section 3.2): the dataset's values are
 * shuffled, the task arranges those of its targets, and the rest are swapped until Moran's I is the
 * dataset's. A task's `make` calls map_task_make with its function for arranging the targets. */
#pragma once

#include "data/geo/map_data.h"
#include "technique/area_table.h"
#include "technique/task.h"

extern const SettingSpec map_task_settings[];

typedef enum {
    ARRANGED,
    ARRANGE_MISSED,     /* this try failed, but another shuffle may succeed */
    ARRANGE_IMPOSSIBLE, /* no shuffle can succeed */
} ArrangeResult;

/* One try at a stimulus. */
typedef struct {
    AreaTable areas; /* with shuffled values, and no targets */
    double truth;
    Measure measure;
} MapTaskDraft;

/* Marks the targets, permutes the values to suit them, and sets the truth and the measure. It sets
 * the error if it fails. */
typedef ArrangeResult (*ArrangeTargets)(const TaskRequest *request, Arena *scratch,
                                        MapTaskDraft *draft, Error *error);

bool map_task_make(const TaskRequest *request, ArrangeTargets arrange, Arena *arena,
                   Stimulus *out_stimulus, Error *error);

/* The setting `answer`. */
Range map_task_truth_range(const Settings *settings);

/* A point to aim for in a range, so that answers spread over it instead of gathering at its ends.
 */
double map_task_goal(gsl_rng *random, Range range);

void map_task_swap(double *values, size_t a, size_t b);
