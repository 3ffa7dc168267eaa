#include "analysis/models/solver.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int compare_sizes(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

static bool is_nested(const Solver *solver, size_t group) {
    return solver->model->plan.nested >> group & 1;
}

static EffectBlock *block_of(const Solver *solver, size_t row) {
    return &solver->blocks[solver->model->groups[solver->model->plan.group].levels.of[row]];
}

static size_t first_effect(const Solver *solver, size_t group, size_t row) {
    assert(solver->first_effects[group]);
    return solver->first_effects[group][solver->model->groups[group].levels.of[row]];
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
        for (size_t j = 0; j <= i; j++) {
            if (group->blocks[i] != group->blocks[j])
                continue;
            ARENA_PUSH(arena, solver->places, solver->theta_count,
                       (ThetaPlace){.group = g, .row = i, .column = j});
            solver->uncorrelated = solver->uncorrelated && i == j;
        }
    }
}

/* Of the groups that are left, the one with the most levels. Taking those first keeps the most
 * zeros in a block's factor. */
static size_t finest_group(const MixedModel *model, uint32_t left) {
    size_t finest = (size_t)__builtin_ctz(left);
    for (size_t g = finest; g < model->group_count; g++)
        if (left >> g & 1 &&
            model->groups[g].levels.names.count > model->groups[finest].levels.names.count)
            finest = g;
    return finest;
}

static void number_effects(Solver *solver, Arena *arena) {
    const MixedModel *model = solver->model;
    EffectBlock **owners[MAX_RANDOM_TERMS] = {0}; /* of each level of each nested group */
    for (uint32_t left = ((uint32_t)1 << model->group_count) - 1; left;) {
        size_t g = finest_group(model, left);
        const RandomGroup *group = &model->groups[g];
        left &= ~((uint32_t)1 << g);
        solver->first_effects[g] = ARENA_NEW(arena, size_t, group->levels.names.count);
        owners[g] = ARENA_NEW(arena, EffectBlock *, group->levels.names.count);
        for (size_t row = 0; is_nested(solver, g) && row < model->sample->count; row++)
            owners[g][group->levels.of[row]] = block_of(solver, row);
        for (size_t level = 0; level < group->levels.names.count; level++) {
            size_t *count = owners[g][level] ? &owners[g][level]->own : &solver->dense;
            solver->first_effects[g][level] = *count;
            *count += group->design.count;
        }
    }
    for (EffectBlock *block = solver->blocks; block < solver->blocks + solver->block_count;
         block++) {
        block->first = solver->nested;
        solver->nested += block->own;
    }
    solver->kinds = ARENA_NEW(arena, EffectKind, solver->nested + solver->dense);
    for (size_t g = 0; g < model->group_count; g++) {
        assert(owners[g] && solver->first_effects[g]);
        for (size_t level = 0; level < model->groups[g].levels.names.count; level++) {
            size_t *first = &solver->first_effects[g][level];
            *first += owners[g][level] ? owners[g][level]->first : solver->nested;
            for (size_t i = 0; i < model->groups[g].design.count; i++)
                solver->kinds[*first + i] = (EffectKind){.group = (uint8_t)g, .index = (uint8_t)i};
        }
    }
}

/* Returns the most columns that a block has. */
static size_t make_blocks(Solver *solver, Arena *arena) {
    const MixedModel *model = solver->model;
    for (size_t row = 0; row < model->sample->count; row++) {
        EffectBlock *block = block_of(solver, row);
        for (size_t g = 0; g < model->group_count; g++)
            for (size_t i = 0; !is_nested(solver, g) && i < model->groups[g].design.count; i++)
                ARENA_PUSH(arena, block->columns, block->reached,
                           first_effect(solver, g, row) - solver->nested + i);
    }
    size_t most = 0;
    for (EffectBlock *block = solver->blocks; block < solver->blocks + solver->block_count;
         block++) {
        for (size_t i = 0; i < solver->width; i++)
            ARENA_PUSH(arena, block->columns, block->reached, solver->dense + i);
        qsort(block->columns, block->reached, sizeof(size_t), compare_sizes);
        size_t kept = 0;
        for (size_t i = 0; i < block->reached; i++)
            if (kept == 0 || block->columns[i] != block->columns[kept - 1])
                block->columns[kept++] = block->columns[i];
        block->reached = kept;
        size_t size = block->own + kept;
        block->sums = ARENA_NEW(arena, double, 2 * block->own * size);
        block->factor = block->sums + block->own * size;
        most = size > most ? size : most;
    }
    return most;
}

static size_t position_in_block(const Solver *solver, size_t group, size_t row) {
    const EffectBlock *block = block_of(solver, row);
    size_t effect = first_effect(solver, group, row);
    if (is_nested(solver, group))
        return effect - block->first;
    const size_t *found = bsearch(&(size_t){effect - solver->nested}, block->columns,
                                  block->reached, sizeof(size_t), compare_sizes);
    return block->own + (size_t)(found - block->columns);
}

Solver *solver_create(const MixedModel *model, Arena *arena) {
    assert(model->group_count > 0);
    size_t rows = model->sample->count;
    Solver *solver = ARENA_NEW(arena, Solver, 1);
    *solver = (Solver){.model = model,
                       .uncorrelated = true,
                       .has_row = ARENA_NEW(arena, bool, rows),
                       .width = model->fixed.count + 1,
                       .block_count = model->groups[model->plan.group].levels.names.count,
                       .positions = ARENA_NEW(arena, size_t, rows * model->group_count)};
    for (size_t g = 0; g < model->group_count; g++)
        place_theta(solver, g, arena);
    solver->blocks = ARENA_NEW(arena, EffectBlock, solver->block_count);
    number_effects(solver, arena);
    size_t most = make_blocks(solver, arena);
    for (size_t i = 0; i < rows * model->group_count; i++)
        solver->positions[i] =
            position_in_block(solver, i % model->group_count, i / model->group_count);
    size_t size = solver->stride = solver->dense + solver->width;
    solver->means = ARENA_NEW(arena, double, solver->width);
    solver->diagonal = ARENA_NEW(arena, double, solver->nested + solver->dense);
    solver->sums = ARENA_NEW(arena, double, size *size);
    solver->work = ARENA_NEW(arena, double, size *size);
    solver->square = ARENA_NEW(arena, double, most *most);
    solver->row = ARENA_NEW(arena, double, size + most);
    solver->row_positions = ARENA_NEW(arena, size_t, most);
    solver->parts = ARENA_NEW(arena, WeightedRow, most);
    solver->plain = solver->sums + solver->dense * size + solver->dense;
    solver->reduced = solver->work + solver->dense * size + solver->dense;
    for (size_t row = 0; model->sample->formula->fixed.intercept && row < rows; row++)
        for (size_t c = 1; c < model->fixed.count; c++)
            solver->means[c] += model->fixed.values[row * model->fixed.count + c] / (double)rows;
    return solver;
}

/* A row's random and fixed columns, and their positions in its block. Returns their number. */
static size_t gather_row(const Solver *solver, const EffectBlock *block, size_t row) {
    const MixedModel *model = solver->model;
    size_t count = 0;
    for (size_t g = 0; g < model->group_count; g++) {
        const ModelMatrix *design = &model->groups[g].design;
        for (size_t i = 0; i < design->count; i++, count++) {
            solver->row[count] = design->values[row * design->count + i];
            solver->row_positions[count] = solver->positions[row * model->group_count + g] + i;
        }
    }
    for (size_t c = 0; c < model->fixed.count; c++, count++) {
        solver->row[count] = model->fixed.values[row * model->fixed.count + c] - solver->means[c];
        solver->row_positions[count] = block->own + block->reached - solver->width + c;
    }
    return count;
}

/* Adds the row's products that do not involve the response. */
static void add_design(const Solver *solver, size_t row) {
    const EffectBlock *block = block_of(solver, row);
    size_t count = gather_row(solver, block, row);
    const size_t *positions = solver->row_positions;
    for (size_t i = 0; i < count; i++) {
        double value = solver->row[i];
        if (positions[i] < block->own) {
            double *sums = block->sums + positions[i] * (block->own + block->reached);
            for (size_t j = 0; j < count; j++)
                sums[positions[j]] += value * solver->row[j];
            continue;
        }
        double *sums = solver->sums + block->columns[positions[i] - block->own] * solver->stride;
        for (size_t j = 0; j < count; j++)
            if (positions[j] >= block->own && positions[j] <= positions[i])
                sums[block->columns[positions[j] - block->own]] += value * solver->row[j];
    }
}

static void load_design(Solver *solver) {
    memset(solver->sums, 0, solver->stride * solver->stride * sizeof(double));
    for (EffectBlock *block = solver->blocks; block < solver->blocks + solver->block_count; block++)
        memset(block->sums, 0, block->own * (block->own + block->reached) * sizeof(double));
    for (size_t row = 0; row < solver->model->sample->count; row++)
        if (solver->has_row[row])
            add_design(solver, row);
}

static void load_response(Solver *solver, const double *y) {
    double *last = solver->sums + (solver->stride - 1) * solver->stride;
    memset(last, 0, solver->stride * sizeof *last);
    for (EffectBlock *block = solver->blocks; block < solver->blocks + solver->block_count; block++)
        for (size_t i = 1; i <= block->own; i++)
            block->sums[i * (block->own + block->reached) - 1] = 0;
    for (size_t row = 0; row < solver->model->sample->count; row++) {
        if (!solver->has_row[row])
            continue;
        const EffectBlock *block = block_of(solver, row);
        double value = y[row] - solver->means[solver->width - 1];
        for (size_t i = gather_row(solver, block, row); i-- > 0;) {
            size_t position = solver->row_positions[i];
            if (position < block->own)
                block->sums[(position + 1) * (block->own + block->reached) - 1] +=
                    value * solver->row[i];
            else
                last[block->columns[position - block->own]] += value * solver->row[i];
        }
        last[solver->stride - 1] += value * value;
    }
}

void solver_load(Solver *solver, const double *y) {
    const ModelSample *sample = solver->model->sample;
    bool same_rows = true;
    double total = 0;
    solver->rows = 0;
    for (size_t row = 0; row < sample->count; row++) {
        bool has = !isnan(y[row]);
        same_rows = same_rows && has == solver->has_row[row];
        solver->has_row[row] = has;
        solver->rows += has;
        total += has && sample->formula->fixed.intercept ? y[row] : 0;
    }
    solver->means[solver->width - 1] = total / (double)solver->rows;
    if (!same_rows)
        load_design(solver);
    load_response(solver, y);
}
