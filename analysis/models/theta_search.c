/* The deviance is even in each column of a lambda, so theta needs no bounds: a variance of 0 is an
 * ordinary minimum. It is always a stationary point, so no search starts there. */
#include "analysis/models/theta_search.h"

#include <math.h>
#include <string.h>

/* The gradient divides by theta, so the search stays this far from 0. */
static const double least_theta = 1e-5;

/* A search that runs out of the first two is reported as not converged. */
enum { MAX_ITERATIONS = 200, MAX_HALVINGS = 30, MAX_APPROXIMATE_ITERATIONS = 15 };

typedef struct {
    const Deviance *deviance;
    ThetaEstimate *estimate;
    size_t count; /* of the parts of theta */
    double *gradient, *hessian, *step, *tried, *other_gradient;
} Search;

/* From differences of the gradient, which `search` has at the estimate's theta. */
static void find_exact_hessian(const Search *search) {
    ThetaEstimate *estimate = search->estimate;
    size_t count = search->count;
    size_t width = search->deviance->solver->width;
    /* Rounding error grows with the ratio of the random effects to the residuals. */
    double share = 3e-6 + 1e-7 * sqrt(dot(estimate->theta, estimate->theta, count));
    for (size_t i = 0; i < count; i++) {
        double *factor = estimate->stepped_factors + i * width * width;
        double *theta = memcpy(search->tried, estimate->theta, count * sizeof(double));
        estimate->steps[i] = copysign(share * (fabs(theta[i]) + 0.1), theta[i]);
        theta[i] += estimate->steps[i];
        deviance_value(search->deviance, theta, factor);
        deviance_derivatives(search->deviance, theta, factor, search->other_gradient, NULL);
        for (size_t j = 0; j < count; j++)
            search->hessian[i * count + j] =
                (search->other_gradient[j] - search->gradient[j]) / estimate->steps[i];
    }
    /* Of each two mirrored entries, the one with the longer step has the less rounding error. */
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            if (fabs(estimate->steps[i]) >= fabs(estimate->steps[j]))
                search->hessian[j * count + i] = search->hessian[i * count + j];
}

static double unit_of(double theta) {
    return fmax(fabs(theta), 1);
}

static double away_from_zero(double theta) {
    return fabs(theta) < least_theta ? copysign(least_theta, theta) : theta;
}

typedef struct {
    double gain; /* twice the decrease that is expected; NAN if the deviance is not defined */
    bool negligible;
} PlannedStep;

static PlannedStep plan_step(const Search *search) {
    ThetaEstimate *estimate = search->estimate;
    size_t count = search->count;
    if (!isfinite(dot(search->hessian, search->hessian, count * count)))
        return (PlannedStep){.gain = NAN};
    for (size_t i = 0; i < count; i++) {
        double unit = unit_of(estimate->theta[i]);
        search->tried[i] = estimate->theta[i] / unit;
        search->other_gradient[i] = search->gradient[i] * unit;
        for (size_t j = 0; j < count; j++)
            search->hessian[i * count + j] *= unit * unit_of(estimate->theta[j]);
    }
    symmetric_eigen(search->hessian, count, estimate->minimum.curvatures, estimate->minimum.axes);
    double gain = newton_choose_step(&estimate->minimum, search->tried, search->other_gradient,
                                     count, search->step);
    double longest = 0;
    for (size_t i = 0; i < count; i++) {
        search->step[i] *= unit_of(estimate->theta[i]);
        double moved =
            fabs(away_from_zero(estimate->theta[i] + search->step[i])) - fabs(estimate->theta[i]);
        bool stays = fabs(estimate->theta[i]) == least_theta && moved == 0;
        longest =
            fmax(longest, stays ? 0 : fabs(search->step[i]) / (fabs(estimate->theta[i]) + 0.1));
    }
    return (PlannedStep){.gain = gain, .negligible = longest < 2e-6 || gain < 1e-12};
}

/* Halves the step until the deviance falls. A tiny gain may be lost in rounding, and is trusted. */
static bool take_step(const Search *search, double gain) {
    ThetaEstimate *estimate = search->estimate;
    double slack = gain < 1e-7 ? 1e-7 : 0;
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
        for (size_t i = 0; i < search->count; i++)
            search->tried[i] =
                away_from_zero(estimate->theta[i] + ldexp(search->step[i], -halving));
        double value = deviance_value(search->deviance, search->tried, estimate->factor);
        if (value < estimate->minimum.value + slack) {
            estimate->minimum.value = value;
            memcpy(estimate->theta, search->tried, search->count * sizeof(double));
            return true;
        }
    }
    deviance_value(search->deviance, estimate->theta, estimate->factor);
    return false;
}

/* Newton's method. It uses the average information while that serves, and a REML fit ends with the
 * exact Hessian that Satterthwaite's approximation needs. */
static void minimise(const Search *search) {
    ThetaEstimate *estimate = search->estimate;
    bool reml = search->deviance->reml;
    bool exact = !search->deviance->solver->uncorrelated;
    int tiny_gains = 0;
    estimate->minimum.value = deviance_value(search->deviance, estimate->theta, estimate->factor);
    for (int iteration = 1; isfinite(estimate->minimum.value); iteration++) {
        deviance_derivatives(search->deviance, estimate->theta, estimate->factor, search->gradient,
                             exact ? NULL : search->hessian);
        PlannedStep step = exact ? (PlannedStep){0} : plan_step(search);
        exact = exact || isnan(step.gain) || (step.negligible && reml);
        if (exact) {
            find_exact_hessian(search);
            step = plan_step(search);
        }
        estimate->minimum.converged = step.gain < 1e-4;
        tiny_gains += exact && step.gain < 1e-7;
        if (isnan(step.gain) || step.negligible || tiny_gains > 5 || iteration == MAX_ITERATIONS)
            return;
        bool moved = take_step(search, step.gain);
        /* Only the value of a fit by maximum likelihood is used, and that has settled by now. */
        if ((!moved && exact) || (!reml && step.gain < 1e-6))
            return;
        exact = exact || !moved || iteration >= MAX_APPROXIMATE_ITERATIONS;
    }
}

ThetaEstimate theta_search(const Deviance *deviance, const double *start, Arena *arena) {
    const Solver *solver = deviance->solver;
    size_t count = solver->theta_count;
    size_t square = solver->width * solver->width;
    ThetaEstimate estimate = {.theta = ARENA_NEW(arena, double, count),
                              .minimum = {.curvatures = ARENA_NEW(arena, double, count),
                                          .axes = ARENA_NEW(arena, double, count *count)},
                              .factor = ARENA_NEW(arena, double, square),
                              .steps = ARENA_NEW(arena, double, count),
                              .stepped_factors = ARENA_NEW(arena, double, count *square)};
    for (size_t i = 0; i < count; i++) {
        bool diagonal = solver->places[i].row == solver->places[i].column;
        estimate.theta[i] = away_from_zero(start ? start[i] : 0.5 * diagonal);
        if (diagonal && fabs(estimate.theta[i]) < 0.05)
            estimate.theta[i] = 0.05;
    }
    double *vectors = ARENA_NEW(arena, double, count *(count + 4));
    minimise(&(Search){.deviance = deviance,
                       .estimate = &estimate,
                       .count = count,
                       .gradient = vectors,
                       .step = vectors + count,
                       .tried = vectors + 2 * count,
                       .other_gradient = vectors + 3 * count,
                       .hessian = vectors + 4 * count});
    for (size_t i = 0; i < count; i++) {
        estimate.steps[i] /= unit_of(estimate.theta[i]);
        estimate.theta[i] = fabs(estimate.theta[i]) <= least_theta ? 0 : estimate.theta[i];
    }
    return estimate;
}

bool theta_is_flat_along(const ThetaEstimate *estimate, size_t axis) {
    return estimate->minimum.curvatures[axis] < 1e-3;
}
