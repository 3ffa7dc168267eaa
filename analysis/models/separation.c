#include "analysis/models/separation.h"

#include "analysis/models/cholesky.h"
#include "analysis/models/semidefinite.h"

#include <math.h>
#include <string.h>

enum { MAX_ITERATIONS = 100 };

typedef struct {
    const Outcomes *outcomes;
    Separation *found;
    double *weights; /* of each margin */
    double *products, *coefficients, *step;
    bool *usable;
} SeparationSearch;

static void add_products(double *matrix, const double *weights, size_t size, double multiple) {
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j <= i && weights[i] != 0; j++)
            matrix[i * size + j] += multiple * weights[i] * weights[j];
}

static size_t factor_margins(const SeparationSearch *search, double *out_factor, bool *kept) {
    size_t size = search->outcomes->coefficient_count;
    memset(out_factor, 0, size * size * sizeof(double));
    for (size_t m = 0; m < search->outcomes->margin_count; m++)
        if (!search->found->separated[m])
            add_products(out_factor, search->weights + m * size, size, 1);
    return semidefinite_factor(out_factor, size, kept);
}

/* 1 if the margin would fit best with an infinite predictor, -1 with minus that, and otherwise 0.
 */
static double direction_of(const Outcomes *outcomes, const Margin *margin) {
    if (margin->total == 0)
        return -1;
    return outcomes->kind != RESPONSE_COUNT && margin->total == margin->trials;
}

/* Newton's step for a plain logistic regression of the margins' directions. It has the same
 * separation as the model. Returns the expected gain. */
static double choose_step(const SeparationSearch *search) {
    const Outcomes *outcomes = search->outcomes;
    size_t size = outcomes->coefficient_count;
    memset(search->products, 0, size * size * sizeof(double));
    memset(search->step, 0, size * sizeof(double));
    for (size_t m = 0; m < outcomes->margin_count; m++) {
        if (search->found->separated[m])
            continue;
        const double *weights = search->weights + m * size;
        double chance = 1 / (1 + exp(-dot(weights, search->coefficients, size)));
        double wanted = (1 + direction_of(outcomes, &outcomes->margins[m])) / 2;
        add_products(search->products, weights, size, chance * (1 - chance));
        for (size_t i = 0; i < size; i++)
            search->step[i] += (wanted - chance) * weights[i];
    }
    double *gradient = memcpy(search->step + size, search->step, size * sizeof(double));
    memcpy(search->usable, search->found->free, size);
    semidefinite_factor(search->products, size, search->usable);
    semidefinite_solve(search->products, size, search->step);
    return dot(gradient, search->step, size);
}

/* Once that regression has nothing left to gain, a separated margin is far out and still moves
 * about 1 further with each step, while the others stand still. Returns whether any is new. */
static bool mark_separated(const SeparationSearch *search) {
    const Outcomes *outcomes = search->outcomes;
    size_t size = outcomes->coefficient_count;
    memset(search->coefficients, 0, size * sizeof(double));
    for (int iteration = 0; iteration < MAX_ITERATIONS && choose_step(search) > 1e-8; iteration++)
        for (size_t i = 0; i < size; i++)
            search->coefficients[i] += search->step[i];
    size_t before = search->found->separated_count;
    for (size_t m = 0; m < outcomes->margin_count; m++) {
        double direction = direction_of(outcomes, &outcomes->margins[m]);
        const double *weights = search->weights + m * size;
        if (!search->found->separated[m] && direction * dot(weights, search->step, size) > 0.5 &&
            direction * dot(weights, search->coefficients, size) > 10) {
            search->found->separated[m] = true;
            search->found->separated_count++;
        }
    }
    return search->found->separated_count > before;
}

static bool is_in_model(const Outcomes *outcomes, uint64_t terms, size_t coefficient) {
    if (coefficient < outcomes->threshold_count)
        return true;
    const MixedModel *model = outcomes->design->model;
    const Terms *all = &model->sample->formula->fixed;
    Term term = model->fixed.columns[coefficient - outcomes->threshold_count].term;
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i] == term)
            return terms >> i & 1;
    return outcomes->threshold_count == 0; /* thresholds take the place of the intercept */
}

Separation separation_find(const Outcomes *outcomes, uint64_t terms, Arena *arena) {
    size_t size = outcomes->coefficient_count;
    Separation found = {.kept = ARENA_NEW(arena, bool, size),
                        .free = ARENA_NEW(arena, bool, size),
                        .separated = ARENA_NEW(arena, bool, outcomes->margin_count),
                        .design_factor = ARENA_NEW(arena, double, size *size),
                        .finite_factor = ARENA_NEW(arena, double, size *size)};
    Arena scratch = {0};
    SeparationSearch search = {.outcomes = outcomes,
                               .found = &found,
                               .weights = ARENA_NEW(&scratch, double, outcomes->margin_count *size),
                               .products = ARENA_NEW(&scratch, double, size *size),
                               .coefficients = ARENA_NEW(&scratch, double, size),
                               .step = ARENA_NEW(&scratch, double, 2 * size),
                               .usable = ARENA_NEW(&scratch, bool, size)};
    for (size_t m = 0; m < outcomes->margin_count; m++)
        outcomes_margin_weights(outcomes, &outcomes->margins[m], search.weights + m * size);
    for (size_t c = 0; c < size; c++)
        found.kept[c] = is_in_model(outcomes, terms, c);
    found.rank = factor_margins(&search, found.design_factor, found.kept);
    memcpy(found.finite_factor, found.design_factor, size * size * sizeof(double));
    memcpy(found.free, found.kept, size);
    while (mark_separated(&search)) {
        memcpy(found.free, found.kept, size);
        factor_margins(&search, found.finite_factor, found.free);
    }
    arena_clear(&scratch);
    return found;
}
