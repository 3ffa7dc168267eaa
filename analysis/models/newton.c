#include "analysis/models/newton.h"

#include "analysis/models/cholesky.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* A search that runs out of either is reported as not converged. */
enum { MAX_ITERATIONS = 200, MAX_HALVINGS = 30 };

double newton_step_at(double x) {
    return 5e-4 * (fabs(x) + 0.05);
}

static double value_moved(Objective objective, double *x, size_t i, size_t j, double sign) {
    double original[] = {x[i], x[j]};
    x[i] = original[0] + sign * newton_step_at(original[0]);
    x[j] = original[1] + sign * newton_step_at(original[1]);
    double value = objective.value(objective.context, x);
    x[i] = original[0];
    x[j] = original[1];
    return value;
}

/* Returns false if the function is not defined all around. */
static bool differentiate(Objective objective, double *x, double value, double *gradient,
                          double *hessian) {
    size_t n = objective.size;
    bool finite = true;
    for (size_t i = 0; i < n; i++) {
        double h = newton_step_at(x[i]);
        for (size_t j = i + 1; j-- > 0;) {
            double up = value_moved(objective, x, i, j, 1);
            double down = value_moved(objective, x, i, j, -1);
            double second_difference = up + down - 2 * value;
            double other = newton_step_at(x[j]);
            finite = finite && isfinite(second_difference);
            if (i == j)
                gradient[i] = (up - down) / (2 * h);
            else
                second_difference = (second_difference - hessian[i * n + i] * h * h -
                                     hessian[j * n + j] * other * other) /
                                    2;
            hessian[i * n + j] = hessian[j * n + i] = second_difference / (h * other);
        }
    }
    return finite;
}

double newton_choose_step(const Minimum *minimum, const double *x, const double *gradient, size_t n,
                          double *step) {
    double gain = 0;
    memset(step, 0, n * sizeof *step);
    for (size_t axis = 0; axis < n; axis++) {
        double slope = 0;
        double size = 0;
        for (size_t i = 0; i < n; i++) {
            slope += minimum->axes[i * n + axis] * gradient[i];
            size += fabs(minimum->axes[i * n + axis] * x[i]);
        }
        double curvature = minimum->curvatures[axis];
        double longest = 0.6 * size + 0.1;
        double length =
            curvature < -1e-2 ? longest : fmin(fabs(slope) / fmax(fabs(curvature), 1e-3), longest);
        gain += fabs(slope) * length + fmax(-1e-2 - curvature, 0) * length * length;
        for (size_t i = 0; i < n; i++)
            step[i] -= copysign(length, slope) * minimum->axes[i * n + axis];
    }
    return gain;
}

Minimum newton_minimise(Objective objective, double *x, Arena *arena) {
    size_t n = objective.size;
    assert(n > 0);
    double *memory = ARENA_NEW(arena, double, 2 * n * n + 4 * n);
    Minimum minimum = {
        .value = objective.value(objective.context, x), .curvatures = memory, .axes = memory + n};
    double *hessian = minimum.axes + n * n;
    double *gradient = hessian + n * n;
    double *step = gradient + n;
    double *tried = step + n;
    for (int iteration = 0; iteration < MAX_ITERATIONS &&
                            differentiate(objective, x, minimum.value, gradient, hessian);
         iteration++) {
        symmetric_eigen(hessian, n, minimum.curvatures, minimum.axes);
        double gain = newton_choose_step(&minimum, x, gradient, n, step);
        bool improved = false;
        for (int halving = 0; !improved && halving < (gain < 1e-8 ? 1 : MAX_HALVINGS); halving++) {
            for (size_t i = 0; i < n; i++)
                tried[i] = x[i] + ldexp(step[i], -halving);
            double value = objective.value(objective.context, tried);
            improved = value < minimum.value;
            minimum.value = improved ? value : minimum.value;
        }
        if (improved)
            memcpy(x, tried, n * sizeof *x);
        minimum.converged = gain < 1e-4;
        if (!improved || gain < 1e-8)
            break;
    }
    return minimum;
}
