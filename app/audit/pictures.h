/* Draws some of the sample's steps, and measures each picture. Drawing is slow, so it takes a few
 * from each block, condition and dataset: those with the smallest targets, and those with levels
 * that were not drawn yet. How many depends on the vertices drawn, and never on the clock. */
#pragma once

#include "app/audit/sample.h"
#include "vis/gl/draw_meter.h"

typedef struct {
    const SampledStep *step;
    DrawCost cost; /* of one eye's steady frame */

    /* The rest is not set for an exploration. */
    const char *smallest_text; /* of those that the task may need; NULL if there is none */
    double smallest_text_deg;
    Direction text_direction;

    size_t targets_measured, targets_hidden;
    const char *most_covered; /* a target's name; NULL if none was measured */
    double most_covered_share, covered_span_deg;
    Direction covered_direction;
} DrawnStep;

typedef struct {
    DrawnStep *items;
    size_t count;
} DrawnSteps;

#define MAX_COVERED_SHARE 0.2

bool audit_draw_pictures(AuditScene *scene, const AuditSample *sample, Arena *arena,
                         DrawnSteps *out_drawn, Error *error);

/* Those of the same block and condition as the step. */
DrawnSteps drawn_steps_like(DrawnSteps drawn, const SampledStep *step, Arena *arena);
