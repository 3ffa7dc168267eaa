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
    bool unbalanced;      /* set only by best_fixed_guess */
    size_t trials;        /* in which the guess can be made */
    double right, chance; /* in how many of them it is right, and would be by chance */
    double p;             /* of doing so well by chance, times the number of guesses tried */
    const SampledStep *example;
} GuessScore;

/* The guess that is the hardest to put down to chance. A stimulus counts once, or for a guess that
 * goes by the order of the options, once for each order. */
GuessScore best_guess(SampledSteps trials, Arena *arena);

/* For questions that everybody gets, where nothing is left to chance and every trial counts: the
 * guess that is the most times right beyond its even share, of those that are unbalanced if any is.
 */
GuessScore best_fixed_guess(SampledSteps trials, size_t participants, Arena *arena);

/* Whether a guess that was always right would be unbalanced. */
bool can_be_unbalanced(SampledSteps trials, size_t participants);

/* The first trial of each stimulus. */
SampledSteps distinct_stimuli(SampledSteps trials, Arena *arena);
