/* The pairs of a test, with their effects in the reader's units. docs/analyse/report.md says how
 * each is computed. Numbers that a test cannot give are NAN. */
#pragma once

#include "study/report/test_outcome.h"

typedef struct {
    double value, low, high; /* an estimate and its 95% interval */
} Effect;

/* Level a against level b. */
typedef struct {
    cJSON *pair; /* its row of the result */
    Term term;
    const char *labels[2], *words[2];
    Effect effect;
    bool is_of_shares;   /* so the effect cannot pass 100 points */
    Effect odds_ratio;   /* of a model of odds, beside its effect */
    double means[2];     /* in the reader's units */
    double standardised; /* positive if a is higher */
    double p;            /* adjusted for the other pairs */
} Comparison;

typedef enum { EFFECT_DIFFERENCE, EFFECT_RATIO } EffectKind;

typedef struct {
    Comparison *items;
    size_t count;
    EffectKind kind;
    Range limits;                  /* of a difference of shares; otherwise zeros */
    bool any_cut;                  /* an interval passes them */
    const char *unit;              /* of a difference; may be empty */
    const char *standardised_name; /* such as "d" */
    const char *method;            /* sentences for a caption, on how all this was computed */
} Comparisons;

Comparisons comparisons_of(TestOutcome *outcome);

/* The scale of the test's own estimates: the response's, or a generalised model's link. */
ResponseScale outcome_tested_scale(const TestOutcome *outcome);

/* Whether it passes 100 percentage points, and so is shown cut there. */
bool comparison_interval_is_cut(const Comparison *comparison);

/* Whether the effect says that a is higher. If there is no effect, the standardised size does. */
bool comparison_favours_a(const Comparison *comparison, EffectKind kind);

/* The same comparison, of b against a. */
Comparison comparison_reversed(Comparison comparison, EffectKind kind);

/* Such as "Difference (s)" or "Ratio". */
const char *comparisons_heading(const Comparisons *comparisons, Arena *arena);

/* Such as "Flat − Raised" or "Flat / Raised". */
const char *comparison_label(const Comparison *comparison, EffectKind kind, Arena *arena);
