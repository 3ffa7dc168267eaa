/* Give each term an indicator column for every one of its cells, and regress those on the fit's
 * columns. Each coefficient is then a weighted sum of the cells' own effects. A term's hypothesis
 * is its coefficients, made orthogonal in those weights to the coefficients of the terms that
 * contain it. Satterthwaite's degrees of freedom depend on the rows that span a hypothesis, so
 * these are the rows that lmerTest takes. */
#include "analysis/models/hypotheses.h"

#include <math.h>

static Term factors_in(const ModelSample *sample, Term term) {
    for (size_t v = 0; v < sample->formula->variable_count; v++)
        term &= ~((Term)!sample->variables[v].is_factor << v);
    return term;
}

static double covariates_at(const ModelSample *sample, Term covariates, size_t row) {
    double product = 1;
    for (Term rest = covariates; rest; rest &= rest - 1)
        product *= sample->variables[__builtin_ctz(rest)].series.numbers[row];
    return product;
}

/* Adds the products of the coefficients' weights on the cells of one term. */
static void add_cell_products(const ModelFit *fit, Term term, double *products, Arena *arena) {
    const Solver *solver = fit->deviance.solver;
    const ModelMatrix *fixed = &solver->model->fixed;
    const ModelSample *sample = solver->model->sample;
    size_t rank = fit->deviance.rank;
    Term factors = factors_in(sample, term);
    Grouping cells = sample_grouping(sample, factors, arena);
    double *sums = ARENA_NEW(arena, double, cells.names.count *rank);
    for (size_t row = 0; row < sample->count; row++) {
        double value = solver->has_row[row] ? covariates_at(sample, term & ~factors, row) : 0;
        for (size_t i = 0; i < rank; i++)
            sums[cells.of[row] * rank + i] +=
                value * (fixed->values[row * fixed->count + fit->deviance.columns[i]] -
                         solver->means[fit->deviance.columns[i]]);
    }
    for (double *cell = sums; cell < sums + cells.names.count * rank; cell += rank) {
        solve_lower(fit->plain_factor, rank, solver->width, cell);
        solve_upper(fit->plain_factor, rank, solver->width, cell);
        for (size_t i = 0; i < rank; i++)
            for (size_t j = 0; j < rank; j++)
                products[i * rank + j] += cell[i] * cell[j];
    }
}

static Hypothesis hypothesis_of(const ModelFit *fit, Term term, const double *products,
                                Arena *arena) {
    const ModelMatrix *fixed = &fit->deviance.solver->model->fixed;
    size_t rank = fit->deviance.rank;
    size_t *containing = ARENA_NEW(arena, size_t, rank);
    size_t count = 0;
    Hypothesis hypothesis = {0};
    for (size_t i = 0; i < rank; i++) {
        Term other = fixed->columns[fit->deviance.columns[i]].term;
        Term more = other & ~term;
        hypothesis.count += other == term;
        if ((other & term) == term && more &&
            factors_in(fit->deviance.solver->model->sample, more) == more)
            containing[count++] = i;
    }
    double *factor = ARENA_NEW(arena, double, count *count);
    double *shared = ARENA_NEW(arena, double, count);
    for (size_t i = 0; i < count * count; i++)
        factor[i] = products[containing[i / count] * rank + containing[i % count]];
    cholesky(factor, count, count);
    double *row = hypothesis.weights = ARENA_NEW(arena, double, hypothesis.count * fixed->count);
    for (size_t own = 0; own < rank; own++) {
        if (fixed->columns[fit->deviance.columns[own]].term != term)
            continue;
        for (size_t i = 0; i < count; i++)
            shared[i] = products[own * rank + containing[i]];
        solve_lower(factor, count, count, shared);
        solve_upper(factor, count, count, shared);
        row[fit->deviance.columns[own]] = 1;
        for (size_t i = 0; i < count; i++)
            row[fit->deviance.columns[containing[i]]] = -shared[i];
        row += fixed->count;
    }
    return hypothesis;
}

/* For a model with one term, lmerTest spans the same hypothesis by sequential contrasts. */
static void make_sequential(const ModelFit *fit, Hypothesis *hypothesis) {
    size_t width = fit->deviance.solver->width;
    size_t first = fit->deviance.rank - hypothesis->count;
    for (size_t i = first; i < fit->deviance.rank; i++)
        for (size_t j = i; j < fit->deviance.rank; j++)
            hypothesis->weights[(i - first) * (width - 1) + fit->deviance.columns[j]] =
                fit->plain_factor[j * width + i] / fit->plain_factor[i * width + i];
}

Hypothesis *hypotheses_make(const ModelFit *fit, Arena *arena) {
    const Terms *terms = &fit->deviance.solver->model->sample->formula->fixed;
    Arena scratch = {0};
    double *products = ARENA_NEW(&scratch, double, fit->deviance.rank * fit->deviance.rank);
    for (size_t t = 0; t < terms->count && terms->count > 1; t++)
        add_cell_products(fit, terms->items[t], products, &scratch);
    Hypothesis *hypotheses = ARENA_NEW(arena, Hypothesis, terms->count);
    for (size_t t = 0; t < terms->count; t++)
        hypotheses[t] = hypothesis_of(fit, terms->items[t], products, arena);
    if (terms->count == 1)
        make_sequential(fit, hypotheses);
    arena_clear(&scratch);
    return hypotheses;
}
