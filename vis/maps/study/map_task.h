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
    ARRANGE_IMPOSSIBLE, /* no shuffle can succeed under these rules */
} ArrangeResult;

/* Which areas may be targets. What a protocol has not asked for is eased if it allows no trial, so
 * that a map of few or of tiny areas can still be used. */
typedef struct {
    const double *sizes; /* of each area, as a percentage of the map's longer side */
    double min_size;
    bool well_shaped; /* the targets leave no holes, and a pair is matched in size */
} TargetRules;

/* One try at a stimulus. */
typedef struct {
    TargetRules rules;
    AreaTable areas; /* with shuffled values, and no targets */
    double truth;
    Measure measures[2];
} MapTaskDraft;

/* Marks the targets, permutes the values to suit them, and sets the truth and any measures. It sets
 * the error if it fails. */
typedef ArrangeResult (*ArrangeTargets)(const TaskRequest *request, Arena *scratch,
                                        MapTaskDraft *draft, Error *error);

bool map_task_make(const TaskRequest *request, ArrangeTargets arrange, Arena *arena,
                   Stimulus *out_stimulus, Error *error);

static inline bool target_rules_allow(const TargetRules *rules, size_t area) {
    return rules->sizes[area] >= rules->min_size;
}

/* The setting `answer`. */
Range map_task_truth_range(const Settings *settings);

/* A point to aim for in a range, so that answers spread over it instead of gathering at its ends.
 */
double map_task_goal(gsl_rng *random, Range range);

void map_task_swap(double *values, size_t a, size_t b);
