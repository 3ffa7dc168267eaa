#include "analysis/tests/marginal_means.h"

#include "analysis/distributions.h"

#include <gsl/gsl_math.h>
#include <math.h>

/* The levels of one factor, within one level of `by` if there is such a factor. */
typedef struct {
    const MeansDesc *desc;
    size_t variable, by;
    size_t levels[MAX_VARIABLES];
    double *weights, *other_weights;
    Arena *arena;
} MeansFamily;

static Names levels_of(const MeansFamily *family, size_t variable) {
    return family->desc->model->sample->variables[variable].levels.names;
}

static void weigh(MeansFamily *family, size_t level, double *out_weights) {
    Term held = (Term)1 << family->variable | (family->by == NOT_FOUND ? 0 : (Term)1 << family->by);
    family->levels[family->variable] = level;
    model_mean_weights(family->desc->model, held, family->levels, out_weights);
}

static cJSON *start_row(const MeansFamily *family, cJSON *table) {
    const Formula *formula = family->desc->model->sample->formula;
    cJSON *row = result_add_row(table, FIELDS(STR("factor", formula->names[family->variable])));
    if (family->by != NOT_FOUND)
        result_put(
            row,
            FIELDS(STR("by", levels_of(family, family->by).items[family->levels[family->by]])));
    return row;
}

/* Returns half the width of the interval, which holds for the differences of this many means. */
static double put_estimate(const MeansDesc *desc, Estimate found, size_t means, cJSON *row) {
    double half = found.se * tukey_quantile(0.05, means, found.df) / M_SQRT2;
    result_put(row, FIELDS(NUM("estimate", found.estimate), NUM("se", found.se)));
    if (desc->has_df)
        result_put(row, FIELDS(NUM("df", found.df)));
    result_put(row,
               FIELDS(NUM("ci_low", found.estimate - half), NUM("ci_high", found.estimate + half)));
    return half;
}

static void put_transformed(cJSON *row, const char *name, double (*function)(double),
                            double estimate, double half, Arena *arena) {
    result_put(row, FIELDS(NUM(name, function(estimate)),
                           NUM(text_format(arena, "%s_low", name), function(estimate - half)),
                           NUM(text_format(arena, "%s_high", name), function(estimate + half))));
}

/* Returns whether the mean can be estimated. */
static bool add_mean(MeansFamily *family, size_t level, cJSON *table) {
    const MeansDesc *desc = family->desc;
    weigh(family, level, family->weights);
    Estimate mean = desc->estimate(desc->context, family->weights);
    cJSON *row = result_put(start_row(family, table),
                            FIELDS(STR("level", levels_of(family, family->variable).items[level])));
    double half = put_estimate(desc, mean, 2, row);
    if (desc->inverse_link)
        put_transformed(row, "response", desc->inverse_link, mean.estimate, half, family->arena);
    return !isnan(mean.estimate);
}

static void add_pair(MeansFamily *family, size_t a, size_t b, cJSON *table) {
    const MeansDesc *desc = family->desc;
    Names levels = levels_of(family, family->variable);
    weigh(family, a, family->weights);
    weigh(family, b, family->other_weights);
    for (size_t c = 0; c < desc->model->fixed.count; c++)
        family->weights[c] -= family->other_weights[c];
    Estimate difference = desc->estimate(desc->context, family->weights);
    cJSON *row = result_put(start_row(family, table),
                            FIELDS(STR("a", levels.items[a]), STR("b", levels.items[b])));
    double half = put_estimate(desc, difference, levels.count, row);
    double t = difference.estimate / difference.se;
    result_put(row, FIELDS(NUM("p", tukey_upper(fabs(t) * M_SQRT2, levels.count, difference.df)),
                           NUM(desc->has_df ? "t" : "z", t),
                           NUM("p_unadjusted", tukey_upper(fabs(t) * M_SQRT2, 2, difference.df))));
    if (desc->sd > 0)
        result_put(row, FIELDS(NUM("d", difference.estimate / desc->sd)));
    if (desc->ratio_name)
        put_transformed(row, desc->ratio_name, exp, difference.estimate, half, family->arena);
}

static void add_factor(MeansFamily *family, cJSON *means, cJSON *pairs, cJSON *result) {
    const char *name = family->desc->model->sample->formula->names[family->variable];
    Names levels = levels_of(family, family->variable);
    size_t families = family->by == NOT_FOUND ? 1 : levels_of(family, family->by).count;
    bool estimated = true;
    for (size_t i = 0; i < families; i++) {
        if (family->by != NOT_FOUND)
            family->levels[family->by] = i;
        for (size_t a = 0; a < levels.count; a++) {
            estimated = add_mean(family, a, means) && estimated;
            for (size_t b = a + 1; b < levels.count && levels.count <= MAX_LEVELS_PAIRED; b++)
                add_pair(family, a, b, pairs);
        }
    }
    if (levels.count > MAX_LEVELS_PAIRED)
        result_note(result,
                    "The %zu levels of %s are too many to compare in pairs; the limit is %d.",
                    levels.count, name, MAX_LEVELS_PAIRED);
    if (!estimated && !family->desc->gaps_are_explained && family->by == NOT_FOUND)
        result_note(result,
                    "Some means of %s are not estimated, because they average over combinations "
                    "of levels that have no data. The option `by` compares its levels within each "
                    "level of another factor.",
                    name);
}

/* Without an interaction, the model itself makes the differences equal in every level of `by`. */
static void note_equal_differences(const Formula *formula, size_t variable, size_t by,
                                   cJSON *result) {
    Term both = (Term)1 << variable | (Term)1 << by;
    for (size_t i = 0; i < formula->fixed.count; i++)
        if ((formula->fixed.items[i] & both) == both)
            return;
    const char *name = formula->names[variable];
    result_note(result,
                "The model has no interaction of %s and %s, so it gives the same differences in "
                "every level of %s. To let them differ, write `%s * %s`.",
                name, formula->names[by], formula->names[by], name, formula->names[by]);
}

bool marginal_means_add(const MeansDesc *desc, TestOptions options, Arena *arena, cJSON *result,
                        Error *error) {
    const ModelSample *sample = desc->model->sample;
    const Formula *formula = sample->formula;
    MeansFamily family = {.desc = desc,
                          .by = test_by_variable(formula, options),
                          .weights = ARENA_NEW(arena, double, desc->model->fixed.count),
                          .other_weights = ARENA_NEW(arena, double, desc->model->fixed.count),
                          .arena = arena};
    if (family.by != NOT_FOUND && !sample->variables[family.by].is_factor) {
        error_in(error, sample->frame.file,
                 "`by` names `%s`, which holds numbers and has no levels", options.by);
        return error_hint(error, "write `factor(%s)` in the formula", options.by);
    }
    cJSON *means = cJSON_AddArrayToObject(result, "means");
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t v = 0; v < formula->variable_count; v++) {
        if (!(formula_predictors(formula) >> v & 1) || !sample->variables[v].is_factor ||
            v == family.by)
            continue;
        family.variable = v;
        add_factor(&family, means, pairs, result);
        if (family.by != NOT_FOUND)
            note_equal_differences(formula, v, family.by, result);
    }
    return true;
}
