#include "analysis/tests/laplace_means.h"

#include "analysis/tests/marginal_means.h"

#include <math.h>
#include <string.h>

typedef struct {
    const LaplaceEstimates *estimates;
    const Outcomes *outcomes;
    const MixedModel *model;
    size_t by;
    double *columns;                   /* a weight for each fixed column */
    double *weights, *slopes, *others; /* one for each coefficient */
} MeansContext;

static double logistic(double eta) {
    return 1 / (1 + exp(-eta));
}

/* The latent scale of ratings has its 0 at the mean of the thresholds, as in emmeans. */
static Estimate estimate_on_link(const void *context, double *columns) {
    const MeansContext *means = context;
    size_t first = means->outcomes->threshold_count;
    memcpy(means->weights + first, columns, means->model->fixed.count * sizeof *columns);
    for (size_t k = 0; k < first; k++)
        means->weights[k] = -columns[0] / (double)first;
    return laplace_estimate(means->estimates, means->weights, false);
}

static void weigh_level(const MeansContext *means, const cJSON *row, const char *level_key) {
    const ModelSample *sample = means->model->sample;
    size_t variable = 0;
    while (!text_equal(sample->formula->names[variable], result_text(row, "factor")))
        variable++;
    size_t levels[MAX_VARIABLES] = {0};
    Term held = (Term)1 << variable;
    levels[variable] =
        names_find(sample->variables[variable].levels.names, result_text(row, level_key));
    if (means->by != NOT_FOUND) {
        held |= (Term)1 << means->by;
        levels[means->by] =
            names_find(sample->variables[means->by].levels.names, result_text(row, "by"));
    }
    model_mean_weights(means->model, held, levels, means->columns);
}

/* The chance, the expected count or the expected rating of one of a row's levels. `out_slopes` is
 * its gradient by the coefficients. */
static double expected_response(const MeansContext *means, const cJSON *row, const char *level_key,
                                double *out_slopes) {
    const Outcomes *outcomes = means->outcomes;
    size_t first = outcomes->threshold_count;
    size_t count = outcomes->coefficient_count;
    weigh_level(means, row, level_key);
    memcpy(means->weights + first, means->columns, (count - first) * sizeof(double));
    memset(out_slopes, 0, count * sizeof(double));
    double expected = first > 0 ? outcomes->categories[0] : 0;
    for (size_t k = 0; k == 0 || k < first; k++) {
        for (size_t i = 0; i < first; i++)
            means->weights[i] = i == k ? -1 : 0;
        double eta = laplace_estimate(means->estimates, means->weights, false).estimate;
        double rise = first > 0 ? outcomes->categories[k + 1] - outcomes->categories[k] : 1;
        bool is_count = outcomes->kind == RESPONSE_COUNT;
        double part = is_count ? exp(eta) : rise * logistic(eta);
        expected += part;
        add_scaled(out_slopes, means->weights, is_count ? part : part * logistic(-eta), count);
    }
    return expected;
}

/* The interval is as many standard errors wide as the row's own, and stays within the limits. */
static void put_interval(const MeansContext *means, cJSON *row, const char *name, double value,
                         const double limits[2], Arena *arena) {
    double multiple =
        (result_number(row, "ci_high") - result_number(row, "estimate")) / result_number(row, "se");
    double half = multiple * laplace_estimate(means->estimates, means->slopes, false).se;
    double low = value - half < limits[0] ? limits[0] : value - half;
    double high = value + half > limits[1] ? limits[1] : value + half;
    result_put(row, FIELDS(NUM(name, value), NUM(text_format(arena, "%s_low", name), low),
                           NUM(text_format(arena, "%s_high", name), high)));
}

static void add_response_units(const MeansContext *means, Arena *arena, cJSON *result) {
    const Outcomes *outcomes = means->outcomes;
    double limits[] = {0, outcomes->kind == RESPONSE_COUNT ? INFINITY : 1};
    cJSON *row = NULL;
    if (outcomes->kind == RESPONSE_ORDINAL) {
        limits[0] = outcomes->categories[0];
        limits[1] = outcomes->categories[outcomes->threshold_count];
        cJSON_ArrayForEach(row, cJSON_GetObjectItemCaseSensitive(result, "means")) {
            double rating = expected_response(means, row, "level", means->slopes);
            put_interval(means, row, "response", rating, limits, arena);
        }
    }
    double widest[] = {limits[0] - limits[1], limits[1] - limits[0]};
    cJSON_ArrayForEach(row, cJSON_GetObjectItemCaseSensitive(result, "pairs")) {
        double a = expected_response(means, row, "a", means->slopes);
        double b = expected_response(means, row, "b", means->others);
        add_scaled(means->slopes, means->others, -1, outcomes->coefficient_count);
        put_interval(means, row, "difference", a - b, widest, arena);
    }
}

bool laplace_means_add(const LaplaceEstimates *estimates, TestOptions options, Arena *arena,
                       cJSON *result, Error *error) {
    const Outcomes *outcomes = estimates->fit->outcomes;
    const MixedModel *model = outcomes->design->model;
    MeansContext means = {.estimates = estimates,
                          .outcomes = outcomes,
                          .model = model,
                          .by = test_by_variable(model->sample->formula, options),
                          .columns = ARENA_NEW(arena, double, model->fixed.count),
                          .weights = ARENA_NEW(arena, double, outcomes->coefficient_count),
                          .slopes = ARENA_NEW(arena, double, outcomes->coefficient_count),
                          .others = ARENA_NEW(arena, double, outcomes->coefficient_count)};
    bool is_count = outcomes->kind == RESPONSE_COUNT;
    MeansDesc desc = {.model = model,
                      .estimate = estimate_on_link,
                      .context = &means,
                      .ratio_name = is_count ? "ratio" : "odds_ratio",
                      .gaps_are_explained = estimates->fit->separation.separated_count > 0};
    if (outcomes->kind != RESPONSE_ORDINAL)
        desc.inverse_link = is_count ? exp : logistic;
    if (!marginal_means_add(&desc, options, arena, result, error))
        return false;
    add_response_units(&means, arena, result);
    return true;
}
