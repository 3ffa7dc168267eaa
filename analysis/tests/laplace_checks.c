#include "analysis/tests/laplace_checks.h"

#include "analysis/distributions.h"
#include "analysis/tests/response_levels.h"

#include <math.h>

/* Random effects with more spread than this, in logits, put most levels near 0% or 100%. */
static const double extreme_sd = 3;
static const double notable_dispersion = 1.2;

static const char *response_name(const ModelSample *sample, Arena *arena) {
    return expr_text(sample->formula->response, arena);
}

typedef struct {
    double lowest, highest;
} ValueRange;

/* Of the response, in each level of a grouping. */
static ValueRange *ranges_in(const ModelSample *sample, Grouping levels, Arena *arena) {
    ValueRange *ranges = ARENA_NEW(arena, ValueRange, levels.names.count);
    for (size_t level = 0; level < levels.names.count; level++)
        ranges[level] = (ValueRange){.lowest = INFINITY, .highest = -INFINITY};
    for (size_t row = 0; row < sample->count; row++) {
        ValueRange *range = &ranges[levels.of[row]];
        range->lowest = fmin(range->lowest, sample->y[row]);
        range->highest = fmax(range->highest, sample->y[row]);
    }
    return ranges;
}

static size_t count_unvarying(const ModelSample *sample, Grouping levels, Arena *arena) {
    const ValueRange *ranges = ranges_in(sample, levels, arena);
    size_t count = 0;
    for (size_t level = 0; level < levels.names.count; level++)
        count += ranges[level].lowest == ranges[level].highest;
    return count;
}

static bool check_response(const MixedModel *model, ResponseKind kind, Arena *arena, Error *error) {
    const ModelSample *sample = model->sample;
    if (count_unvarying(sample, grouping_single(sample->count, arena), arena) == 1) {
        error_in(error, sample->frame.file,
                 "`%s` is the same in every row, so there is nothing to compare",
                 response_name(sample, arena));
        return error_hint(error, "report that as it is; no test is needed");
    }
    for (size_t g = 0; g < model->group_count && kind != RESPONSE_COUNT; g++) {
        const RandomGroup *group = &model->groups[g];
        if (count_unvarying(sample, group->levels, arena) < group->levels.names.count)
            continue;
        error_in(error, sample->frame.file,
                 "`%s` never varies within a level of `%s`, so the model has no best fit",
                 response_name(sample, arena), group->name);
        return error_hint(error, "the rows of a level all say the same, so compare one value for "
                                 "each, with `wilcoxon` or `kruskal`");
    }
    return true;
}

bool laplace_check_response(const MixedModel *model, ResponseKind kind, Error *error) {
    Arena scratch = {0};
    bool ok = check_response(model, kind, &scratch, error);
    arena_clear(&scratch);
    return ok;
}

bool laplace_check_fit(const LaplaceEstimates *estimates, Error *error) {
    const LaplaceFit *fit = estimates->fit;
    const char *file = fit->laplace->design.model->sample->frame.file;
    if (fit->separation.separated_count == fit->outcomes->margin_count) {
        error_in(error, file,
                 "the predictors tell every row's response without fail (complete separation), so "
                 "their effects are infinite");
        return error_hint(error, "check that no predictor was made from the response; to test the "
                                 "difference, use `wilcoxon` or `kruskal` with `| id`");
    }
    if (fit->optimum.converged && estimates->at_minimum)
        return true;
    error_in(error, file, "the search for the best fit stopped short, so there are no estimates");
    return error_hint(error, "the data may be too few for the model: try a simpler random part, "
                             "such as `(1 | id) + (1 | id:a)` in place of `(a | id)`");
}

/* Says what the response is in each cell of the predictors that has a separated row. */
static Names describe_separated(const LaplaceFit *fit, Arena *arena) {
    const CellDesign *design = &fit->laplace->design;
    const ModelSample *sample = design->model->sample;
    Term predictors = formula_predictors(sample->formula);
    Term factors = 0;
    for (size_t v = 0; v < sample->formula->variable_count; v++)
        factors |= predictors & (Term)sample->variables[v].is_factor << v;
    Grouping cells = sample_grouping(sample, factors, arena);
    const ValueRange *ranges = ranges_in(sample, cells, arena);
    bool *named = ARENA_NEW(arena, bool, cells.names.count);
    for (size_t m = 0; m < fit->outcomes->margin_count; m++)
        if (fit->separation.separated[m])
            named[cells.of[design->row_of_pattern[fit->outcomes->margins[m].pattern]]] = true;
    Names words = response_words(sample);
    Names descriptions = {0};
    for (size_t cell = 0; cell < cells.names.count; cell++) {
        double value = ranges[cell].lowest;
        if (!named[cell] || value != ranges[cell].highest)
            continue;
        size_t word = (size_t)fmax(value - (fit->outcomes->kind == RESPONSE_ORDINAL), 0);
        names_add(&descriptions, arena,
                  text_format(arena, "always %s for %s",
                              words.count ? words.items[word] : text_from_number(value).chars,
                              cells.names.items[cell]));
    }
    return descriptions;
}

static void note_separation(const LaplaceFit *fit, Arena *arena, cJSON *result) {
    const char *response = response_name(fit->laplace->design.model->sample, arena);
    Names cells = describe_separated(fit, arena);
    result_note(result,
                "The data are separated: %s. Some effects are then infinite, so the coefficients, "
                "means and pairs that depend on them are not estimated. The tests of terms still "
                "hold, though less exactly. To compare those levels, use `wilcoxon` or `kruskal` "
                "with `| id`.",
                cells.count > 0
                    ? text_format(arena, "%s is %s", response, names_join(cells, arena))
                    : text_format(arena,
                                  "the predictors divide some lower values of %s from the higher "
                                  "ones without fail",
                                  response));
}

/* The root mean square of what a group's effects add to the linear predictor. */
static double spread_of(const LaplaceFit *fit, size_t group) {
    const CellDesign *design = &fit->laplace->design;
    size_t t = 0;
    while (design->entries[t].group != group)
        t++;
    size_t count = design->model->groups[group].design.count;
    double squares = 0;
    for (size_t cell = 0; cell < design->cell_count; cell++) {
        const double *loadings =
            fit->laplace->loadings + cell * design->width + design->entries[t].first;
        squares += dot(loadings, loadings, count);
    }
    return sqrt(squares / (double)design->cell_count);
}

static void note_poor_approximation(const LaplaceFit *fit, Arena *arena, cJSON *result) {
    const MixedModel *model = fit->laplace->design.model;
    for (size_t g = 0; g < model->group_count; g++) {
        const RandomGroup *group = &model->groups[g];
        size_t unvarying = count_unvarying(model->sample, group->levels, arena);
        double spread = spread_of(fit, g);
        bool is_ordinal = fit->outcomes->threshold_count > 1;
        if (spread > extreme_sd && (!is_ordinal || 2 * unvarying > group->levels.names.count))
            result_note(result,
                        "Do not rely on this fit. The effects of %s have a standard deviation of "
                        "%.1f logits, and %zu of its %zu levels always give the same answer. "
                        "Laplace's approximation is poor for such data, and its intervals and "
                        "p-values can be far too small. Compare each participant's means instead.",
                        group->name, spread, unvarying, group->levels.names.count);
    }
}

static void add_dispersion(const LaplaceFit *fit, cJSON *result) {
    Dispersion found = laplace_dispersion(fit);
    double ratio = found.df >= 1 ? found.chi2 / found.df : NAN;
    result_put(result, FIELDS(NUM("dispersion", ratio)));
    if (ratio > notable_dispersion && chi2_upper(found.chi2, found.df) < 0.05)
        result_note(result,
                    "The counts are overdispersed: they vary %.1f times as much as the model "
                    "allows, so its intervals and p-values are too small. Add a random intercept "
                    "with a level for each row, such as `(1 | id:trial)`.",
                    ratio);
}

void laplace_add_warnings(const LaplaceFit *fit, Arena *arena, cJSON *result) {
    if (fit->separation.separated_count > 0)
        note_separation(fit, arena, result);
    if (fit->outcomes->kind == RESPONSE_COUNT)
        add_dispersion(fit, result);
    else
        note_poor_approximation(fit, arena, result);
    if (laplace_is_singular(fit))
        result_note(result,
                    "The fit is singular: a random effect is estimated to have no variance, "
                    "or two to be perfectly correlated. That is common in small studies, "
                    "and is no reason to change the model.");
}
