#include "analysis/models/solver.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int compare_sizes(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

static size_t first_column(const Solver *solver, size_t group, size_t row) {
    const RandomGroup *factor = &solver->model->groups[group];
    return solver->offsets[group] + factor->levels.of[row] * factor->design.count;
}

static void make_slices(Solver *solver, Arena *arena) {
    const MixedModel *model = solver->model;
    const RandomGroup *largest = model->groups;
    size_t rows = model->sample->count;
    solver->slices = ARENA_NEW(arena, LevelSums, largest->levels.names.count);
    for (size_t row = 0; row < rows; row++) {
        LevelSums *slice = &solver->slices[largest->levels.of[row]];
        for (size_t g = 1; g < model->group_count; g++)
            for (size_t i = 0; i < model->groups[g].design.count; i++)
                ARENA_PUSH(arena, slice->columns, slice->count, first_column(solver, g, row) + i);
    }
    for (LevelSums *slice = solver->slices; slice < solver->slices + largest->levels.names.count;
         slice++) {
        for (size_t i = 0; i < solver->width; i++)
            ARENA_PUSH(arena, slice->columns, slice->count, solver->dense + i);
        qsort(slice->columns, slice->count, sizeof(size_t), compare_sizes);
        size_t kept = 0;
        for (size_t i = 0; i < slice->count; i++)
            if (kept == 0 || slice->columns[i] != slice->columns[kept - 1])
                slice->columns[kept++] = slice->columns[i];
        slice->count = kept;
        slice->within =
            ARENA_NEW(arena, double, largest->design.count *(largest->design.count + kept));
        slice->across = slice->within + largest->design.count * largest->design.count;
    }
    solver->positions = ARENA_NEW(arena, size_t, rows * model->group_count);
    for (size_t row = 0; row < rows; row++) {
        const LevelSums *slice = &solver->slices[largest->levels.of[row]];
        for (size_t g = 1; g < model->group_count; g++) {
            const size_t *found = bsearch(&(size_t){first_column(solver, g, row)}, slice->columns,
                                          slice->count, sizeof(size_t), compare_sizes);
            solver->positions[row * model->group_count + g] = (size_t)(found - slice->columns);
        }
    }
}

/* Each effect is scaled to a mean square of 1, so that one step suits every part of theta. */
static void place_theta(Solver *solver, size_t g, Arena *arena) {
    const RandomGroup *group = &solver->model->groups[g];
    size_t k = group->design.count;
    assert(k <= MAX_EFFECTS);
    size_t rows = solver->model->sample->count;
    for (size_t i = 0; i < k; i++) {
        double squares = 0;
        for (size_t row = 0; row < rows; row++)
            squares += pow(group->design.values[row * k + i], 2);
        solver->scales[g][i] = squares > 0 ? sqrt((double)rows / squares) : 1;
        for (size_t j = 0; j <= i; j++)
            if (group->blocks[i] == group->blocks[j])
                ARENA_PUSH(arena, solver->places, solver->theta_count,
                           (ThetaPlace){.group = g, .row = i, .column = j});
    }
}

Solver *solver_create(const MixedModel *model, Arena *arena) {
    assert(model->group_count > 0);
    Solver *solver = ARENA_NEW(arena, Solver, 1);
    *solver = (Solver){.model = model, .width = model->fixed.count + 1};
    for (size_t g = 0; g < model->group_count; g++) {
        place_theta(solver, g, arena);
        solver->offsets[g] = solver->dense;
        solver->dense +=
            g > 0 ? model->groups[g].levels.names.count * model->groups[g].design.count : 0;
    }
    size_t size = solver->stride = solver->dense + solver->width;
    solver->means = ARENA_NEW(arena, double, solver->width);
    solver->sums = ARENA_NEW(arena, double, size *size);
    solver->work = ARENA_NEW(arena, double, size *size);
    solver->solved = ARENA_NEW(arena, double, size *MAX_EFFECTS);
    solver->has_row = ARENA_NEW(arena, bool, model->sample->count);
    solver->row = ARENA_NEW(arena, double, size);
    solver->row_columns = ARENA_NEW(arena, size_t, size);
    solver->row_positions = ARENA_NEW(arena, size_t, size);
    solver->reduced = solver->work + solver->dense * size + solver->dense;
    for (size_t row = 0; model->sample->formula->fixed.intercept && row < model->sample->count;
         row++)
        for (size_t c = 1; c < model->fixed.count; c++)
            solver->means[c] +=
                model->fixed.values[row * model->fixed.count + c] / (double)model->sample->count;
    make_slices(solver, arena);
    return solver;
}

/* A row's values in the dense matrix's columns, in rising order of those. Returns their number. */
static size_t gather_row(const Solver *solver, const LevelSums *slice, size_t row, double y) {
    const MixedModel *model = solver->model;
    size_t count = 0;
    for (size_t g = 1; g < model->group_count; g++) {
        const ModelMatrix *design = &model->groups[g].design;
        for (size_t i = 0; i < design->count; i++, count++) {
            solver->row[count] = design->values[row * design->count + i];
            solver->row_positions[count] = solver->positions[row * model->group_count + g] + i;
        }
    }
    for (size_t c = 0; c < solver->width; c++, count++) {
        solver->row[count] =
            (c < model->fixed.count ? model->fixed.values[row * model->fixed.count + c] : y) -
            solver->means[c];
        solver->row_positions[count] = slice->count - solver->width + c;
    }
    for (size_t i = 0; i < count; i++)
        solver->row_columns[i] = slice->columns[solver->row_positions[i]];
    return count;
}

void solver_load(Solver *solver, const double *y) {
    const MixedModel *model = solver->model;
    const RandomGroup *largest = model->groups;
    size_t k = largest->design.count;
    size_t rows = model->sample->count;
    double total = 0;
    solver->rows = 0;
    for (size_t row = 0; row < rows; row++) {
        solver->rows += solver->has_row[row] = !isnan(y[row]);
        total += solver->has_row[row] && model->sample->formula->fixed.intercept ? y[row] : 0;
    }
    solver->means[solver->width - 1] = total / (double)solver->rows;
    memset(solver->sums, 0, solver->stride * solver->stride * sizeof(double));
    for (LevelSums *slice = solver->slices; slice < solver->slices + largest->levels.names.count;
         slice++)
        memset(slice->within, 0, k * (k + slice->count) * sizeof(double));
    for (size_t row = 0; row < rows; row++) {
        if (!solver->has_row[row])
            continue;
        LevelSums *slice = &solver->slices[largest->levels.of[row]];
        const double *z = largest->design.values + row * k;
        size_t count = gather_row(solver, slice, row, y[row]);
        for (size_t i = 0; i < k; i++)
            for (size_t j = 0; j < k; j++)
                slice->within[i * k + j] += z[i] * z[j];
        for (size_t i = 0; i < count; i++) {
            double value = solver->row[i];
            double *sums = solver->sums + solver->row_columns[i] * solver->stride;
            for (size_t j = 0; j <= i; j++)
                sums[solver->row_columns[j]] += value * solver->row[j];
            for (size_t j = 0; j < k; j++)
                slice->across[solver->row_positions[i] * k + j] += value * z[j];
        }
    }
}

/* vector = lambda' vector, for a vector with this stride; and the same without the transpose. */
static void times_transpose(const double *lambda, size_t k, double *vector, size_t stride) {
    for (size_t j = 0; j < k; j++) {
        double sum = 0;
        for (size_t i = j; i < k; i++)
            sum += lambda[i * k + j] * vector[i * stride];
        vector[j * stride] = sum;
    }
}

static void times(const double *lambda, size_t k, double *vector) {
    for (size_t i = k; i-- > 0;)
        vector[i] = dot(lambda + i * k, vector, i + 1);
}

/* Factors lambda' within lambda + I, and returns its log determinant. */
static double factor_slice(const Solver *solver, const LevelSums *slice, size_t k, double *factor) {
    memcpy(factor, slice->within, k * k * sizeof(double));
    for (size_t i = 0; i < k; i++)
        times_transpose(solver->lambdas[0], k, factor + i, k);
    for (size_t i = 0; i < k; i++) {
        times_transpose(solver->lambdas[0], k, factor + i * k, 1);
        factor[i * k + i] += 1;
    }
    return cholesky(factor, k, k);
}

static void eliminate(Solver *solver, const LevelSums *slice, size_t k) {
    double factor[MAX_EFFECTS * MAX_EFFECTS];
    solver->log_determinant += factor_slice(solver, slice, k, factor);
    double *solved = memcpy(solver->solved, slice->across, slice->count * k * sizeof(double));
    double single_scale = solver->lambdas[0][0] / factor[0]; /* one effect is the usual case */
    for (size_t i = 0; i < slice->count; i++) {
        double *work = solver->work + slice->columns[i] * solver->stride;
        if (k == 1) {
            double scaled = solved[i] *= single_scale;
            for (size_t j = 0; j <= i; j++)
                work[slice->columns[j]] -= scaled * solved[j];
            continue;
        }
        times_transpose(solver->lambdas[0], k, solved + i * k, 1);
        solve_lower(factor, k, k, solved + i * k);
        for (size_t j = 0; j <= i; j++)
            work[slice->columns[j]] -= dot(solved + i * k, solved + j * k, k);
    }
}

/* Multiplies the dense matrix by the other groups' lambdas on both sides, and adds the penalty. */
static void penalise(Solver *solver) {
    size_t size = solver->stride;
    for (size_t g = 1; g < solver->model->group_count; g++) {
        const RandomGroup *group = &solver->model->groups[g];
        size_t k = group->design.count;
        size_t end = solver->offsets[g] + k * group->levels.names.count;
        for (size_t first = solver->offsets[g]; first < end; first += k) {
            double *block = solver->work + first * size;
            for (size_t i = 0; i < k; i++)
                for (size_t j = i + 1; j < k; j++)
                    block[i * size + first + j] = block[j * size + first + i];
            for (size_t column = 0; column < first + k; column++)
                times_transpose(solver->lambdas[g], k, block + column, size);
        }
        for (size_t row = solver->offsets[g]; row < size; row++)
            for (size_t first = solver->offsets[g]; first < end && first <= row; first += k)
                times_transpose(solver->lambdas[g], k, solver->work + row * size + first, 1);
    }
    for (size_t i = 0; i < solver->dense; i++)
        solver->work[i * size + i] += 1;
}

void solver_reduce(Solver *solver, const double *theta) {
    const MixedModel *model = solver->model;
    for (size_t i = 0; i < solver->theta_count; i++) {
        ThetaPlace place = solver->places[i];
        solver->lambdas[place.group]
                       [place.row * model->groups[place.group].design.count + place.column] =
            theta[i] * solver->scales[place.group][place.row];
    }
    size_t size = solver->stride;
    memcpy(solver->work, solver->sums, size * size * sizeof(double));
    solver->log_determinant = 0;
    for (size_t level = 0; level < model->groups[0].levels.names.count; level++)
        eliminate(solver, &solver->slices[level], model->groups[0].design.count);
    penalise(solver);
    solver->log_determinant += cholesky(solver->work, solver->dense, size);
    for (size_t i = solver->dense; i < size && solver->dense > 0; i++) {
        double *row = solver->work + i * size;
        solve_lower(solver->work, solver->dense, size, row);
        for (size_t j = solver->dense; j <= i; j++)
            row[j] -= dot(row, solver->work + j * size, solver->dense);
    }
}

/* The weights that turn a row's values in the dense columns into the response less their effects.
 */
static double *residual_weights(const Solver *solver, const double *beta, Arena *arena) {
    double *weights = ARENA_NEW(arena, double, solver->stride);
    for (size_t c = 0; c < solver->width; c++) {
        double weight = weights[solver->dense + c] = c + 1 < solver->width ? -beta[c] : 1;
        for (size_t i = 0; i < solver->dense; i++)
            weights[i] -= weight * solver->work[(solver->dense + c) * solver->stride + i];
    }
    solve_upper(solver->work, solver->dense, solver->stride, weights);
    for (size_t g = 1; g < solver->model->group_count; g++) {
        const RandomGroup *group = &solver->model->groups[g];
        for (size_t level = 0; level < group->levels.names.count; level++)
            times(solver->lambdas[g], group->design.count,
                  weights + solver->offsets[g] + level * group->design.count);
    }
    return weights;
}

void solver_residuals(const Solver *solver, const double *y, const double *beta,
                      double *out_residuals) {
    Arena scratch = {0};
    const RandomGroup *largest = solver->model->groups;
    size_t k = largest->design.count;
    const double *weights = residual_weights(solver, beta, &scratch);
    double *effects = ARENA_NEW(&scratch, double, largest->levels.names.count *k);
    for (size_t level = 0; level < largest->levels.names.count; level++) {
        const LevelSums *slice = &solver->slices[level];
        double *effect = effects + level * k;
        double factor[MAX_EFFECTS * MAX_EFFECTS];
        for (size_t i = 0; i < slice->count * k; i++)
            effect[i % k] += slice->across[i] * weights[slice->columns[i / k]];
        factor_slice(solver, slice, k, factor);
        times_transpose(solver->lambdas[0], k, effect, 1);
        solve_lower(factor, k, k, effect);
        solve_upper(factor, k, k, effect);
        times(solver->lambdas[0], k, effect);
    }
    for (size_t row = 0; row < solver->model->sample->count; row++) {
        size_t level = largest->levels.of[row];
        out_residuals[row] = -dot(largest->design.values + row * k, effects + level * k, k);
        for (size_t i = gather_row(solver, &solver->slices[level], row, y[row]); i-- > 0;)
            out_residuals[row] += solver->row[i] * weights[solver->row_columns[i]];
    }
    arena_clear(&scratch);
}
