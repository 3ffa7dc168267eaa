#include "analysis/models/newton.h"

#include <math.h>
#include <string.h>

double newton_step_at(double x) {
    return 5e-4 * (fabs(x) + 0.05);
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
