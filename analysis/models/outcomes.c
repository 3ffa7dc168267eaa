#include "analysis/models/outcomes.h"

#include <assert.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

size_t distinct_values(const double *values, size_t count, double *out_values) {
    size_t present = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(values[i]))
            out_values[present++] = values[i];
    gsl_sort(out_values, 1, present);
    size_t kept = 0;
    for (size_t i = 0; i < present; i++)
        if (kept == 0 || out_values[i] != out_values[kept - 1])
            out_values[kept++] = out_values[i];
    return kept;
}

typedef struct {
    double trials, total;
} Tally;

static void add_rating(Outcomes *outcomes, double rating, Tally *of_cell) {
    size_t category = 0;
    while (outcomes->categories[category] != rating)
        category++;
    outcomes->category_counts[category]++;
    if (category < outcomes->threshold_count)
        of_cell[category].trials++;
    if (category > 0) {
        of_cell[category - 1].trials++;
        of_cell[category - 1].total++;
    }
}

/* `margins` has the position, plus 1, of the pattern's margin at each threshold. */
static void add_outcome(Outcomes *outcomes, Outcome outcome, size_t *margins, Arena *arena) {
    if (margins[outcome.threshold] == 0) {
        ARENA_PUSH(arena, outcomes->margins, outcomes->margin_count,
                   (Margin){.pattern = outcomes->design->pattern_of_cell[outcome.cell],
                            .threshold = outcome.threshold});
        margins[outcome.threshold] = outcomes->margin_count;
    }
    assert(outcomes->margins);
    outcome.margin = margins[outcome.threshold] - 1;
    outcomes->margins[outcome.margin].trials += outcome.trials;
    outcomes->margins[outcome.margin].total += outcome.total;
    if (outcomes->kind == RESPONSE_COUNT && outcome.total > 0) {
        outcome.log_mean = log(outcome.total / outcome.trials);
        outcomes->constant -= 2 * outcome.total * (outcome.log_mean - 1);
    }
    ARENA_PUSH(arena, outcomes->items, outcomes->count, outcome);
}

Outcomes outcomes_make(const CellDesign *design, ResponseKind kind, const double *y, Arena *arena) {
    size_t rows = design->model->sample->count;
    Outcomes outcomes = {.design = design, .kind = kind};
    if (kind == RESPONSE_ORDINAL) {
        outcomes.categories = ARENA_NEW(arena, double, rows);
        outcomes.threshold_count = distinct_values(y, rows, outcomes.categories) - 1;
        outcomes.category_counts = ARENA_NEW(arena, double, outcomes.threshold_count + 1);
        assert(outcomes.threshold_count > 0);
    }
    outcomes.coefficient_count = outcomes.threshold_count + design->model->fixed.count;
    size_t each = kind == RESPONSE_ORDINAL ? outcomes.threshold_count : 1;
    Arena scratch = {0};
    Tally *tallies = ARENA_NEW(&scratch, Tally, design->cell_count * each);
    for (size_t row = 0; row < rows; row++) {
        if (isnan(y[row]))
            continue;
        outcomes.rows++;
        Tally *tally = tallies + design->cell_of_row[row] * each;
        if (kind == RESPONSE_ORDINAL) {
            add_rating(&outcomes, y[row], tally);
            continue;
        }
        assert(y[row] >= 0 && (kind == RESPONSE_COUNT || y[row] == 0 || y[row] == 1));
        tally->trials++;
        tally->total += y[row];
        outcomes.constant += y[row] > 1 ? 2 * gsl_sf_lngamma(y[row] + 1) : 0;
    }
    size_t *margins = ARENA_NEW(&scratch, size_t, design->pattern_count * each);
    for (size_t i = 0; i < design->cell_count * each; i++)
        if (tallies[i].trials > 0)
            add_outcome(&outcomes,
                        (Outcome){.cell = i / each,
                                  .threshold = i % each,
                                  .trials = tallies[i].trials,
                                  .total = tallies[i].total},
                        margins + design->pattern_of_cell[i / each] * each, arena);
    arena_clear(&scratch);
    return outcomes;
}

void outcomes_margin_weights(const Outcomes *outcomes, const Margin *margin, double *out_weights) {
    size_t columns = outcomes->design->model->fixed.count;
    for (size_t k = 0; k < outcomes->threshold_count; k++)
        out_weights[k] = k == margin->threshold ? -1 : 0;
    memcpy(out_weights + outcomes->threshold_count,
           outcomes->design->fixed + margin->pattern * columns, columns * sizeof(double));
}
