/* Which coefficients of a generalised or ordinal model the data can determine.
 *
 * A margin is separated if the fixed effects can predict it perfectly at no cost to the others, as
 * for a condition that is always answered rightly. The likelihood then has no maximum, but it has a
 * limit: that of the same model without those margins. We fit that, and not some large number at
 * which a search happened to stop. */
#pragma once

#include "analysis/models/outcomes.h"

#include <stdint.h>

typedef struct {
    size_t rank; /* of the design, whatever the response */
    bool *kept;  /* for each coefficient: it is in the model, and earlier ones do not repeat it */
    bool *free;  /* the same, among the margins that are not separated */
    bool *separated; /* for each margin */
    size_t separated_count;
    /* Semidefinite factors of the products of the margins' weights: of all the margins, and of
     * those that are not separated. They tell what can be estimated. */
    double *design_factor, *finite_factor;
} Separation;

/* For the model with the fixed terms whose bits are set. */
Separation separation_find(const Outcomes *outcomes, uint64_t terms, Arena *arena);
