/* A technique is everything that one folder of vis/ adds to the program. The folder vis/NAME
 * defines `const Technique NAME_technique`, and app/techniques.c lists it. Nothing else refers to
 * it. docs/development/adding-a-technique.md builds one step by step. */
#pragma once

#include "technique/correction.h"
#include "technique/measures.h"
#include "technique/source.h"
#include "technique/task.h"
#include "technique/vis.h"

typedef struct {
    /* Each list ends with NULL, and may itself be NULL. */
    const Vis *const *views;
    const Source *const *sources;
    const Task *const *tasks;

    /* Each array ends with `{0}`, and may itself be NULL. */
    const TrialMeasure *measures;
    const MeasureSummary *summaries;
    const StateRoutine *routines;
    const Correction *corrections; /* never remove one: databases refer to them */
} Technique;

typedef struct {
    const Technique *const *items;
    size_t count;
} Techniques;
