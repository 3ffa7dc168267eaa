#include "analysis/models/quasi_newton.h"

#include "analysis/models/cholesky.h"

#include <assert.h>
#include <gsl/gsl_eigen.h>
#include <math.h>
#include <string.h>

/* A search that runs out of rounds is reported as not converged. */
enum { MAX_ROUNDS = 12, STEPS_IN_A_ROUND = 25, MAX_HALVINGS = 25 };

static const double difference_step = 1e-4;
static const double negligible_gain = 1e-11;

typedef struct {
    SmoothFunction function;
    Descent *descent;
    double *gradient, *step, *tried, *tried_gradient, *predicted, *factor;
} Search;

static double gradient_at(SmoothFunction function, const double *x, double *out_gradient) {
    double value = function.value(function.context, x, out_gradient);
    for (size_t i = 0; i < function.size; i++)
        out_gradient[i] = function.free[i] ? out_gradient[i] : 0;
    return value;
}

/* The differences are one-sided if the gradient at x is given. */
static bool measure(SmoothFunction function, const double *x, const double *gradient,
                    double *hessian, Arena *arena) {
    size_t n = function.size;
    double *moved = memcpy(ARENA_NEW(arena, double, 2 * n), x, n * sizeof *x);
    const double *below = gradient ? gradient : moved + n;
    bool defined = true;
    for (size_t i = 0; i < n; i++) {
        double *row = hessian + i * n;
        if (!function.free[i])
            continue;
        moved[i] = x[i] + difference_step;
        defined = isfinite(gradient_at(function, moved, row)) && defined;
        moved[i] = x[i] - difference_step;
        defined = (gradient || isfinite(gradient_at(function, moved, moved + n))) && defined;
        moved[i] = x[i];
        for (size_t j = 0; j < n; j++)
            row[j] = (row[j] - below[j]) / (gradient ? difference_step : 2 * difference_step);
    }
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j <= i; j++)
            hessian[i * n + j] = hessian[j * n + i] =
                function.free[i] && function.free[j] ? (hessian[i * n + j] + hessian[j * n + i]) / 2
                                                     : i == j;
    return defined;
}

bool quasi_newton_hessian(SmoothFunction function, const double *x, double *out_hessian,
                          Arena *arena) {
    return measure(function, x, NULL, out_hessian, arena);
}

static bool factor_hessian(const Search *search) {
    size_t n = search->function.size;
    memcpy(search->factor, search->descent->hessian, n * n * sizeof(double));
    return isfinite(cholesky(search->factor, n, n));
}

/* Turns each negative curvature round, so that Newton's step goes downhill. */
static void make_positive(const Search *search, Arena *arena) {
    size_t n = search->function.size;
    double *hessian = search->descent->hessian;
    double *curvatures = ARENA_NEW(arena, double, n);
    gsl_matrix_view matrix = gsl_matrix_view_array(hessian, n, n);
    gsl_matrix_view axes = gsl_matrix_view_array(search->factor, n, n);
    gsl_vector_view values = gsl_vector_view_array(curvatures, n);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(n);
    gsl_eigen_symmv(&matrix.matrix, &values.vector, &axes.matrix, workspace);
    gsl_eigen_symmv_free(workspace);
    for (size_t i = 0; i < n * n; i++)
        search->factor[i] *= sqrt(fmax(fabs(curvatures[i % n]), 1e-3));
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            hessian[i * n + j] = dot(search->factor + i * n, search->factor + j * n, n);
}

/* Newton's step, limited in length. Returns the expected decrease without that limit. */
static double choose_step(const Search *search) {
    size_t n = search->function.size;
    double *step = memcpy(search->step, search->gradient, n * sizeof(double));
    solve_lower(search->factor, n, n, step);
    double gain = dot(step, step, n) / 2;
    solve_upper(search->factor, n, n, step);
    double excess = 1;
    for (size_t i = 0; i < n; i++)
        excess = fmax(excess, fabs(step[i]) / (0.7 + 0.5 * fabs(search->descent->x[i])));
    for (size_t i = 0; i < n; i++)
        step[i] = search->function.free[i] ? -step[i] / excess : 0;
    return gain;
}

/* BFGS, with Powell's damping to keep the Hessian positive. */
static void update_hessian(const Search *search) {
    size_t n = search->function.size;
    double *hessian = search->descent->hessian;
    double *change = search->tried;
    for (size_t i = 0; i < n; i++) {
        change[i] = search->tried_gradient[i] - search->gradient[i];
        search->predicted[i] = dot(hessian + i * n, search->step, n);
    }
    double expected = dot(search->predicted, search->step, n);
    double found = dot(change, search->step, n);
    if (found < 0.2 * expected) {
        double share = 0.8 * expected / (expected - found);
        for (size_t i = 0; i < n; i++)
            change[i] = share * change[i] + (1 - share) * search->predicted[i];
        found = 0.2 * expected;
    }
    for (size_t i = 0; i < n && expected > 0; i++)
        for (size_t j = 0; j < n; j++)
            hessian[i * n + j] += change[i] * change[j] / found -
                                  search->predicted[i] * search->predicted[j] / expected;
}

/* Returns false if no part of the step goes downhill. */
static bool take_step(const Search *search) {
    size_t n = search->function.size;
    Descent *descent = search->descent;
    double rounding = 1e-9 + 1e-13 * fabs(descent->value);
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
        for (size_t i = 0; i < n; i++)
            search->tried[i] = descent->x[i] + search->step[i];
        double value = gradient_at(search->function, search->tried, search->tried_gradient);
        if (value <= descent->value + 0.01 * dot(search->gradient, search->step, n) + rounding) {
            descent->value = value;
            memcpy(descent->x, search->tried, n * sizeof(double));
            update_hessian(search);
            memcpy(search->gradient, search->tried_gradient, n * sizeof(double));
            return true;
        }
        for (size_t i = 0; i < n; i++)
            search->step[i] /= 2;
    }
    return false;
}

/* Returns the decrease that is still expected. */
static double descend(const Search *search, Arena *arena) {
    double gain = INFINITY;
    if (!factor_hessian(search))
        make_positive(search, arena);
    for (size_t i = 0; i < STEPS_IN_A_ROUND + search->function.size && factor_hessian(search);
         i++) {
        gain = choose_step(search);
        if (gain < negligible_gain || !take_step(search))
            break;
    }
    return gain;
}

void quasi_newton_minimise(SmoothFunction function, Descent *descent, Arena *arena) {
    size_t n = function.size;
    assert(n > 0);
    Search search = {.function = function,
                     .descent = descent,
                     .gradient = ARENA_NEW(arena, double, n),
                     .step = ARENA_NEW(arena, double, n),
                     .tried = ARENA_NEW(arena, double, n),
                     .tried_gradient = ARENA_NEW(arena, double, n),
                     .predicted = ARENA_NEW(arena, double, n),
                     .factor = ARENA_NEW(arena, double, n *n)};
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n && !function.free[i]; j++)
            descent->hessian[i * n + j] = descent->hessian[j * n + i] = 0;
    bool known = dot(descent->hessian, descent->hessian, n * n) > 0;
    for (size_t i = 0; i < n; i++)
        descent->hessian[i * n + i] += !function.free[i];
    descent->value = gradient_at(function, descent->x, search.gradient);
    double gain = INFINITY;
    for (int round = 0; round < MAX_ROUNDS && isfinite(descent->value) && gain >= negligible_gain;
         round++) {
        if ((round > 0 || !known) &&
            !measure(function, descent->x, search.gradient, descent->hessian, arena))
            break;
        gain = descend(&search, arena);
    }
    descent->converged = gain < 1e-7;
}
