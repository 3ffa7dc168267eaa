/* The response of a generalised or ordinal model, summed over the cells of its design.
 *
 * With F the logistic function, the chance of a rating between two thresholds is
 *
 *     F(eta - lower) * (1 - F(eta - upper)) * (1 - exp(lower - upper)).
 *
 * So a rating is a success at the threshold below it and a failure at the one above it, times a
 * factor that does not depend on eta. All three families are then sums of the same kind of term.
 *
 * The coefficients are the thresholds, if there are any, and then the fixed columns. */
#pragma once

#include "analysis/models/cell_design.h"

typedef enum { RESPONSE_BINARY, RESPONSE_COUNT, RESPONSE_ORDINAL } ResponseKind;

typedef struct {
    size_t cell;
    size_t threshold; /* 0 if there are none */
    size_t margin;    /* the one that it is part of */
    double trials;
    double total;    /* of successes, or of counts */
    double log_mean; /* of counts; 0 if they are all 0 */
} Outcome;

/* All the outcomes of one pattern at one threshold. */
typedef struct {
    size_t pattern, threshold;
    double trials, total;
} Margin;

typedef struct {
    const CellDesign *design;
    ResponseKind kind;
    size_t rows; /* that have a response */
    size_t threshold_count, coefficient_count;
    Outcome *items; /* in the order of their cells */
    size_t count;
    Margin *margins;
    size_t margin_count;
    double *categories;      /* of ratings: the values that occur, rising */
    double *category_counts; /* and how often */
    double constant;         /* the part of the deviance that no parameter changes */
} Outcomes;

/* `y` has a value for each row: 0 or 1, a count, a rating, or NAN to leave the row out. There must
 * be two different ratings. */
Outcomes outcomes_make(const CellDesign *design, ResponseKind kind, const double *y, Arena *arena);

/* The weight of each coefficient in a margin's linear predictor. */
void outcomes_margin_weights(const Outcomes *outcomes, const Margin *margin, double *out_weights);

/* The distinct values other than NAN, rising. Returns their number. `out_values` has room for
 * `count`. */
size_t distinct_values(const double *values, size_t count, double *out_values);
