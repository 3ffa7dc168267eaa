#include "analysis/tests/laplace_tables.h"

#include "analysis/models/own_effects.h"
#include "analysis/tests/laplace_checks.h"
#include "analysis/tests/laplace_means.h"
#include "analysis/tests/model_notes.h"
#include "analysis/tests/response_levels.h"

#include <math.h>

static Estimate coefficient(const LaplaceEstimates *estimates, size_t index, Arena *arena) {
    double *weights = ARENA_NEW(arena, double, estimates->fit->outcomes->coefficient_count);
    weights[index] = 1;
    return laplace_estimate(estimates, weights, true);
}

static void add_fixed(const LaplaceEstimates *estimates, Arena *arena, cJSON *result) {
    const LaplaceFit *fit = estimates->fit;
    const ModelMatrix *design = &fit->laplace->design.model->fixed;
    size_t first = fit->outcomes->threshold_count;
    cJSON *table = cJSON_AddArrayToObject(result, "fixed");
    Names redundant = {0};
    for (size_t c = first > 0; c < design->count; c++) {
        if (!fit->separation.kept[first + c]) {
            names_add(&redundant, arena, design->columns[c].name);
            continue;
        }
        Estimate found = coefficient(estimates, first + c, arena);
        double z = found.estimate / found.se;
        result_add_row(table,
                       FIELDS(STR("term", design->columns[c].name), NUM("estimate", found.estimate),
                              NUM("se", found.se), NUM("z", z), NUM("p", erfc(fabs(z) / sqrt(2)))));
    }
    model_note_dropped_columns(fit->laplace->design.model, redundant, arena, result);
}

static const char *category_name(const Outcomes *outcomes, size_t category, Arena *arena) {
    Names words = response_words(outcomes->design->model->sample);
    double value = outcomes->categories[category];
    return words.count ? words.items[(size_t)value - 1]
                       : text_copy(arena, text_from_number(value).chars);
}

static void add_thresholds(const LaplaceEstimates *estimates, Arena *arena, cJSON *result) {
    const Outcomes *outcomes = estimates->fit->outcomes;
    cJSON *table = cJSON_AddArrayToObject(result, "thresholds");
    for (size_t k = 0; k < outcomes->threshold_count; k++) {
        Estimate found = coefficient(estimates, k, arena);
        const char *name = text_format(arena, "%s|%s", category_name(outcomes, k, arena),
                                       category_name(outcomes, k + 1, arena));
        result_add_row(table, FIELDS(STR("term", name), NUM("estimate", found.estimate),
                                     NUM("se", found.se), NUM("z", found.estimate / found.se)));
    }
}

static double random_sd(const LaplaceFit *fit, FactorEntry entry, size_t effect) {
    entry.row = entry.column = effect;
    return sqrt(laplace_random_covariance(fit, entry));
}

/* The standard deviations, and then the correlations, as `lmm` has them. */
static void add_random(const LaplaceFit *fit, cJSON *result) {
    const CellDesign *design = &fit->laplace->design;
    cJSON *table = cJSON_AddArrayToObject(result, "random");
    for (size_t i = 0; i < 2 * design->theta_count; i++) {
        bool second_pass = i >= design->theta_count;
        FactorEntry entry = design->entries[second_pass ? i - design->theta_count : i];
        bool is_correlation = entry.row != entry.column;
        if (is_correlation != second_pass)
            continue;
        const RandomGroup *group = &design->model->groups[entry.group];
        double sd = random_sd(fit, entry, entry.column);
        double correlation =
            laplace_random_covariance(fit, entry) / (sd * random_sd(fit, entry, entry.row));
        result_add_row(
            table,
            FIELDS(STR("group", group->name), STR("term", group->design.columns[entry.column].name),
                   STR("with", is_correlation ? group->design.columns[entry.row].name : ""),
                   NUM("sd", is_correlation ? NAN : sd),
                   NUM("correlation", is_correlation ? correlation : NAN)));
    }
}

/* Returns whether all of their fits converged. */
static bool add_tests(const LaplaceFit *fit, Arena *arena, cJSON *result) {
    const Formula *formula = fit->laplace->design.model->sample->formula;
    cJSON *table = cJSON_AddArrayToObject(result, "tests");
    RatioTest ratios[MAX_TERMS];
    laplace_test_terms(fit, UINT64_MAX, ratios);
    Names stopped = {0};
    for (size_t i = 0; i < formula->fixed.count; i++) {
        const char *term = formula_term_name(formula, formula->fixed.items[i], arena);
        result_add_row(table, FIELDS(STR("term", term), NUM("chi2", ratios[i].chi2),
                                     NUM("df", ratios[i].df), NUM("p", ratios[i].p)));
        if (!ratios[i].converged)
            names_add(&stopped, arena, term);
    }
    if (stopped.count > 0)
        result_note(result,
                    "These terms are not tested, because the search for one of the two models to "
                    "compare stopped short of the best fit: %s. Try a simpler random part.",
                    names_join(stopped, arena));
    return stopped.count == 0;
}

bool laplace_tables_add(const ModelSample *sample, ResponseKind kind, TestOptions options,
                        Arena *arena, cJSON *result, Error *error) {
    MixedModel model;
    if (!model_make(sample, arena, &model, error) || !laplace_check_response(&model, kind, error))
        return false;
    Laplace *laplace = laplace_create(&model, arena);
    Outcomes outcomes = outcomes_make(&laplace->design, kind, sample->y, arena);
    LaplaceFit fit = laplace_fit(laplace, &outcomes, arena);
    LaplaceEstimates estimates = laplace_estimates_make(&fit, arena);
    if (!laplace_check_fit(&estimates, error))
        return false;
    static const char *const families[] = {[RESPONSE_BINARY] = "binomial",
                                           [RESPONSE_COUNT] = "poisson",
                                           [RESPONSE_ORDINAL] = "ordinal"};
    result_put(result,
               FIELDS(STR("family", families[kind]), NUM("log_likelihood", -fit.optimum.value / 2),
                      NUM("singular", laplace_is_singular(&fit)),
                      NUM("separated", fit.separation.separated_count > 0)));
    own_effects_note(sample, arena, result);
    laplace_add_warnings(&fit, arena, result);
    add_fixed(&estimates, arena, result);
    if (kind == RESPONSE_ORDINAL)
        add_thresholds(&estimates, arena, result);
    add_random(&fit, result);
    bool converged = add_tests(&fit, arena, result);
    result_put(result, FIELDS(NUM("converged", converged)));
    return laplace_means_add(&estimates, options, arena, result, error);
}
