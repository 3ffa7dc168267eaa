/* What the response of an analysis is called, and how its values get back from the scale on which
 * they were tested to the reader's units. */
#pragma once

#include "study/report/prepared_analysis.h"

typedef enum {
    TRANSFORM_NONE,
    TRANSFORM_LOG, /* log(x + shift) / log_of_base */
    TRANSFORM_SQRT,
    TRANSFORM_LOGIT, /* only as a model's link, which the model undoes itself */
} Transform;

typedef struct {
    const char *noun; /* such as "time" or "the rating of ease" */
    const char *unit; /* such as "s" or "%"; may be empty */
    Transform transform;
    double shift, log_of_base;
    bool is_share; /* each value is 0 or 1, so a mean is a percentage */
    bool is_rank;  /* less is better */
    bool is_time;
} ResponseScale;

/* Of the formula's left side, without a generalised model's link. A transformation that cannot be
 * undone is taken as part of the name. */
ResponseScale response_scale_of(const StudyData *data, const PreparedAnalysis *prepared,
                                Arena *arena);

/* A value in the reader's units, and the derivative of that. */
double scale_undo(const ResponseScale *scale, double value);
double scale_undo_slope(const ResponseScale *scale, double value);

/* Whether a difference on this scale is a ratio in the reader's units. */
bool scale_gives_ratios(const ResponseScale *scale);

/* The unit of a difference, such as "percentage points". */
const char *scale_difference_unit(const ResponseScale *scale);
