/* How well the best blind strategy does on some scored trials, and how sure that is. */
#pragma once

#include "app/audit/sample.h"

typedef struct {
    double answer, mean_error;
    /* A one-sided confidence bound on the mean error, from how it differs between participants.
     * INFINITY if there are too few trials for one. */
    double mean_error_at_most;
    const SampledStep *example; /* whose truth is the nearest to the answer */
} ConstantScore;

/* The result is in shares of the scale, as the truths are. The bound is wrong with a probability of
 * `alpha`. */
ConstantScore best_constant(SampledSteps trials, double alpha, Arena *arena);

typedef struct {
    const char *name; /* NULL if no guess is ever right */
    bool by_place;
    size_t trials;        /* in which the guess can be made */
    double right, chance; /* in how many of them it is right, and would be by chance */
    double p;             /* of doing so well by chance, times the number of guesses tried */
    const SampledStep *example;
} GuessScore;

/* The guess that is the hardest to put down to chance, or with `by_lead`, that is the most times
 * right beyond chance. Guesses by place are then left out. */
GuessScore best_guess(SampledSteps trials, bool by_lead, Arena *arena);

/* The first trial of each stimulus. */
SampledSteps distinct_stimuli(SampledSteps trials, Arena *arena);
