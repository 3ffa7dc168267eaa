#include "analysis/models/laplace.h"

#include "analysis/models/cholesky.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { MAX_MODE_STEPS = 300 };

Laplace *laplace_create(const MixedModel *model, Arena *arena) {
    CellDesign design = cell_design_make(model, arena);
    size_t width = design.width;
    size_t cells = design.cell_count;
    SparseFactor curvature =
        sparse_create(design.effect_count, design.effects, cells, width, arena);
    Laplace *laplace = ARENA_NEW(arena, Laplace, 1);
    *laplace = (Laplace){.design = design,
                         .curvature = curvature,
                         .places = ARENA_NEW(arena, size_t, width * (width + 1) / 2 * cells),
                         .mode = ARENA_NEW(arena, double, design.effect_count),
                         .loadings = ARENA_NEW(arena, double, cells *width),
                         .fixed_part = ARENA_NEW(arena, double, design.pattern_count),
                         .predictors = ARENA_NEW(arena, double, cells),
                         .of_cells = ARENA_NEW(arena, Derivatives, cells),
                         .step = ARENA_NEW(arena, double, design.effect_count),
                         .inverse = ARENA_NEW(arena, double, curvature.value_count),
                         .solved = ARENA_NEW(arena, double, cells *width),
                         .leverages = ARENA_NEW(arena, double, cells),
                         .mode_slopes = ARENA_NEW(arena, double, design.effect_count),
                         .pattern_slopes = ARENA_NEW(arena, double, design.pattern_count)};
    size_t *place = laplace->places;
    for (const size_t *effects = design.effects; effects < design.effects + cells * width;
         effects += width)
        for (size_t i = 0; i < width; i++)
            for (size_t j = 0; j <= i; j++)
                *place++ = sparse_place(&curvature, effects[i], effects[j]);
    return laplace;
}

void laplace_load(Laplace *laplace, const Outcomes *outcomes, const bool *separated, Arena *arena) {
    assert(outcomes->design == &laplace->design);
    size_t thresholds = outcomes->threshold_count;
    laplace->outcomes = outcomes;
    laplace->separated = separated;
    laplace->tolerance = 1e-6;
    laplace->of_outcomes = ARENA_NEW(arena, Derivatives, outcomes->count);
    laplace->between = ARENA_NEW(arena, double, thresholds + 1);
    memset(laplace->mode, 0, laplace->design.effect_count * sizeof(double));
    for (size_t k = 1; k < thresholds; k++)
        laplace->between[k] = outcomes->category_counts[k];
    for (size_t m = 0; m < outcomes->margin_count && thresholds > 0; m++)
        if (separated[m])
            laplace->between[outcomes->margins[m].threshold + (outcomes->margins[m].total > 0)] = 0;
}

/* A cell's row of Z lambda, times a vector with a value for each random effect. */
static inline double cell_times(const Laplace *laplace, size_t cell, const double *vector) {
    size_t width = laplace->design.width;
    double sum = 0;
    for (size_t i = cell * width; i < (cell + 1) * width; i++)
        sum += laplace->loadings[i] * vector[laplace->design.effects[i]];
    return sum;
}

static void take_parameters(Laplace *laplace, const double *parameters) {
    const CellDesign *design = &laplace->design;
    size_t end = design->cell_count * design->width;
    memset(laplace->loadings, 0, end * sizeof(double));
    for (size_t t = 0; t < design->theta_count; t++) {
        FactorEntry entry = design->entries[t];
        for (size_t at = entry.first; at < end; at += design->width)
            laplace->loadings[at + entry.column] += parameters[t] * design->random[at + entry.row];
    }
    size_t columns = design->model->fixed.count;
    const double *beta = parameters + design->theta_count + laplace->outcomes->threshold_count;
    for (size_t i = 0; i < design->pattern_count; i++)
        laplace->fixed_part[i] = dot(design->fixed + i * columns, beta, columns);
}

/* These two return minus the outcome's log-likelihood, apart from a constant. */
static inline double binomial_loss(const Outcome *outcome, double eta, Derivatives *out) {
    double odds = exp(-fabs(eta));
    double likelier = 1 / (1 + odds);
    double chance = eta > 0 ? likelier : odds * likelier;
    out->first = outcome->trials * chance - outcome->total;
    out->second = outcome->trials * odds * likelier * likelier;
    out->third = out->second * (1 - 2 * chance);
    return outcome->trials * log(1 + odds) +
           eta * (eta > 0 ? outcome->trials - outcome->total : -outcome->total);
}

static inline double poisson_loss(const Outcome *outcome, double eta, Derivatives *out) {
    double expected = outcome->trials * exp(eta);
    *out = (Derivatives){.first = expected - outcome->total, .second = expected, .third = expected};
    return out->first - outcome->total * (eta - outcome->log_mean);
}

/* -2 log p(y | u) + u'u, at the present u. It leaves the derivatives there. */
static double penalised_deviance(Laplace *laplace, const double *thresholds) {
    const CellDesign *design = &laplace->design;
    const Outcomes *outcomes = laplace->outcomes;
    for (size_t cell = 0; cell < design->cell_count; cell++) {
        laplace->predictors[cell] = laplace->fixed_part[design->pattern_of_cell[cell]] +
                                    cell_times(laplace, cell, laplace->mode);
        laplace->of_cells[cell] = (Derivatives){0};
    }
    double loss = 0;
    for (size_t i = 0; i < outcomes->count; i++) {
        const Outcome *outcome = &outcomes->items[i];
        if (laplace->separated[outcome->margin])
            continue;
        double eta = laplace->predictors[outcome->cell] -
                     (outcomes->threshold_count ? thresholds[outcome->threshold] : 0);
        Derivatives *found = &laplace->of_outcomes[i];
        loss += outcomes->kind == RESPONSE_COUNT ? poisson_loss(outcome, eta, found)
                                                 : binomial_loss(outcome, eta, found);
        Derivatives *sum = &laplace->of_cells[outcome->cell];
        sum->first += found->first;
        sum->second += found->second;
        sum->third += found->third;
    }
    return 2 * loss + dot(laplace->mode, laplace->mode, design->effect_count);
}

/* Factors H, and leaves Newton's step for u. Returns log det H. */
static double choose_step(Laplace *laplace) {
    const CellDesign *design = &laplace->design;
    size_t width = design->width;
    sparse_reset(&laplace->curvature);
    for (size_t i = 0; i < design->effect_count; i++)
        laplace->step[i] = -laplace->mode[i];
    const size_t *place = laplace->places;
    for (size_t cell = 0; cell < design->cell_count; cell++) {
        const double *loadings = laplace->loadings + cell * width;
        Derivatives sum = laplace->of_cells[cell];
        for (size_t i = 0; i < width; i++) {
            laplace->step[design->effects[cell * width + i]] -= sum.first * loadings[i];
            double weighted = sum.second * loadings[i];
            for (size_t j = 0; j <= i; j++)
                laplace->curvature.values[*place++] += weighted * loadings[j];
        }
    }
    double log_determinant = sparse_decompose(&laplace->curvature);
    sparse_solve(&laplace->curvature, laplace->step);
    return log_determinant;
}

/* Newton's method from the last mode, halving any step that overshoots. It returns the deviance
 * from just before the last step, which is too short to be worth another evaluation. */
static double find_mode(Laplace *laplace, const double *thresholds) {
    size_t count = laplace->design.effect_count;
    double value = penalised_deviance(laplace, thresholds);
    for (int steps = 0; steps < MAX_MODE_STEPS && isfinite(value);) {
        double log_determinant = choose_step(laplace);
        if (!isfinite(log_determinant))
            break;
        bool settled = true;
        for (size_t i = 0; i < count; i++) {
            laplace->mode[i] += laplace->step[i];
            settled = settled && fabs(laplace->step[i]) < laplace->tolerance;
        }
        if (settled)
            return value + log_determinant;
        double allowed = value + 1e-6 + 1e-10 * fabs(value); /* for rounding */
        value = penalised_deviance(laplace, thresholds);
        while (++steps < MAX_MODE_STEPS && !(value <= allowed)) {
            for (size_t i = 0; i < count; i++) {
                laplace->step[i] /= 2;
                laplace->mode[i] -= laplace->step[i];
            }
            value = penalised_deviance(laplace, thresholds);
        }
    }
    memset(laplace->mode, 0, count * sizeof(double));
    return NAN;
}

/* For each cell's row a of Z lambda: `solved` is H^-1 a, and its leverage is a' H^-1 a.
 * `mode_slopes` is H^-1 times the gradient of log det H by u. */
static void differentiate_determinant(Laplace *laplace) {
    const CellDesign *design = &laplace->design;
    size_t width = design->width;
    sparse_invert(&laplace->curvature, laplace->inverse);
    memset(laplace->mode_slopes, 0, design->effect_count * sizeof(double));
    const size_t *place = laplace->places;
    for (size_t cell = 0; cell < design->cell_count; cell++) {
        const double *loadings = laplace->loadings + cell * width;
        double *solved = laplace->solved + cell * width;
        for (size_t i = 0; i < width; i++) {
            double sum = 0;
            for (size_t j = 0; j < i; j++, place++) {
                sum += laplace->inverse[*place] * loadings[j];
                solved[j] += laplace->inverse[*place] * loadings[i];
            }
            solved[i] = sum + laplace->inverse[*place++] * loadings[i];
        }
        laplace->leverages[cell] = dot(loadings, solved, width);
        double slope = laplace->of_cells[cell].third * laplace->leverages[cell];
        for (size_t i = 0; i < width; i++)
            laplace->mode_slopes[design->effects[cell * width + i]] += slope * loadings[i];
    }
    sparse_solve(&laplace->curvature, laplace->mode_slopes);
}

/* Adds the gradient, which allows for the mode's moving with the parameters. Returns what the last
 * step to the mode adds to the deviance. */
static double add_gradient(Laplace *laplace, double *gradient) {
    const CellDesign *design = &laplace->design;
    const Outcomes *outcomes = laplace->outcomes;
    double *of_thresholds = gradient + design->theta_count;
    double correction = 0;
    memset(laplace->pattern_slopes, 0, design->pattern_count * sizeof(double));
    for (size_t cell = 0, i = 0; cell < design->cell_count; cell++) {
        double leverage = laplace->leverages[cell];
        double last_step = cell_times(laplace, cell, laplace->step);
        double shift = 2 * last_step - cell_times(laplace, cell, laplace->mode_slopes);
        for (; outcomes->threshold_count && i < outcomes->count && outcomes->items[i].cell == cell;
             i++) {
            Derivatives part = laplace->of_outcomes[i];
            of_thresholds[outcomes->items[i].threshold] -=
                2 * part.first + shift * part.second + leverage * part.third;
        }
        Derivatives sum = laplace->of_cells[cell];
        double slope = 2 * sum.first + shift * sum.second + leverage * sum.third;
        laplace->pattern_slopes[design->pattern_of_cell[cell]] += slope;
        correction += leverage * sum.third * last_step;
        for (size_t t = 0; t < design->theta_count; t++) {
            FactorEntry entry = design->entries[t];
            size_t at = cell * design->width + entry.first;
            size_t effect = design->effects[at + entry.column];
            gradient[t] +=
                design->random[at + entry.row] *
                (slope * laplace->mode[effect] - sum.first * laplace->mode_slopes[effect] +
                 2 * sum.second * laplace->solved[at + entry.column]);
        }
    }
    size_t columns = design->model->fixed.count;
    double *of_beta = of_thresholds + outcomes->threshold_count;
    for (size_t i = 0; i < design->pattern_count; i++)
        for (size_t c = 0; c < columns; c++)
            of_beta[c] += laplace->pattern_slopes[i] * design->fixed[i * columns + c];
    return correction;
}

double laplace_deviance(Laplace *laplace, const double *parameters, double *out_gradient) {
    const Outcomes *outcomes = laplace->outcomes;
    size_t first = laplace->design.theta_count;
    const double *thresholds = parameters + first;
    memset(out_gradient, 0, (first + outcomes->coefficient_count) * sizeof(double));
    double deviance = outcomes->constant;
    for (size_t k = 1; k < outcomes->threshold_count; k++) {
        if (laplace->between[k] == 0)
            continue;
        double gap = thresholds[k] - thresholds[k - 1];
        double slope = 2 * laplace->between[k] / expm1(gap);
        deviance -= 2 * laplace->between[k] * log(-expm1(-gap));
        out_gradient[first + k] -= slope;
        out_gradient[first + k - 1] += slope;
    }
    if (!isfinite(deviance))
        return NAN;
    take_parameters(laplace, parameters);
    deviance += find_mode(laplace, thresholds);
    if (!isfinite(deviance))
        return NAN;
    differentiate_determinant(laplace);
    return deviance + add_gradient(laplace, out_gradient);
}
