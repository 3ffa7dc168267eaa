/* All the measures and summaries that a program has: first those of movement, and then each
 * technique's. */
#pragma once

#include "technique/technique.h"

typedef struct {
    TrialMeasure *measures;
    size_t measure_count;
    MeasureSummary *summaries;
    size_t summary_count;
} MeasureList;

/* Asserts that the declarations are consistent. */
MeasureList measure_list_make(Techniques techniques, Arena *arena);

/* NULL if there is none of that name. */
const TrialMeasure *measure_list_find(const MeasureList *list, const char *name);
