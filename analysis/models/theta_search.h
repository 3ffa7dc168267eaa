/* Finds the theta that minimises a deviance, by Newton's method. */
#pragma once

#include "analysis/models/deviance.h"
#include "analysis/models/newton.h"

/* The minimum's axes and the steps count a part of theta that is above 1 in units of its own size.
 * Only a REML estimate is sure to have the steps, and exact curvatures. */
typedef struct {
    double *theta; /* exactly 0 where it is negligible */
    Minimum minimum;
    double *factor;                  /* see deviance_value */
    double *steps, *stepped_factors; /* a small step in each part of theta, and the factor there */
} ThetaEstimate;

/* It starts from `start`, unless that is NULL. */
ThetaEstimate theta_search(const Deviance *deviance, const double *start, Arena *arena);

/* Whether the deviance is flat along one of the minimum's axes, so that the data say nothing of
 * that combination of variances. */
bool theta_is_flat_along(const ThetaEstimate *estimate, size_t axis);
