/* `glmm`: a mixed model of right-or-wrong answers or of counts, as lme4's glmer fits it. */
#include "analysis/tests/laplace_tables.h"
#include "analysis/tests/response_levels.h"

#include <math.h>

static const double max_count = 1e9;

static bool is_count(double value) {
    return value >= 0 && value <= max_count && value == floor(value);
}

static bool refuse_value(const ModelSample *sample, size_t row, ResponseKind kind, Arena *arena,
                         Error *error) {
    double value = sample->y[row];
    error_at(error, frame_place(&sample->frame, row), "`%s` is %s, and must be %s",
             expr_text(sample->formula->response, arena), text_from_number(value).chars,
             kind == RESPONSE_COUNT ? "a count: a whole number from 0 to 1,000,000,000" : "0 or 1");
    if (is_count(value))
        return error_hint(error, "for counts, give `--family poisson`; for two other codes, name "
                                 "the failure and the success, as in `--order 2,1`; for ratings, "
                                 "use `clmm`");
    if (kind == RESPONSE_BINARY && value > 0 && value < 1)
        return error_hint(error, "give a row for each trial, not the share that were right");
    return error_hint(error, "for a measurement or an average, use `lmm`; if this is a code for a "
                             "missing value, empty the cell");
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    ResponseKind kind = options.family == FAMILY_POISSON ? RESPONSE_COUNT : RESPONSE_BINARY;
    for (size_t row = 0; row < sample->count; row++)
        if (!is_count(sample->y[row]) || (kind == RESPONSE_BINARY && sample->y[row] > 1))
            return refuse_value(sample, row, kind, arena, error);
    Names words = response_words(sample);
    if (kind == RESPONSE_BINARY && words.count == 2)
        result_note(result, "The model is of the chance that %s is %s rather than %s.",
                    expr_text(sample->formula->response, arena), words.items[1], words.items[0]);
    /* An effect for each row is the usual way to allow for overdispersion. */
    ModelSample copy = *sample;
    copy.allows_row_effects = kind == RESPONSE_COUNT;
    return laplace_tables_add(&copy, kind, options, arena, result, error);
}

const StatisticalTest glmm_test = {
    .name = "glmm",
    .title = "Generalised mixed model",
    .example = "correct ~ a + (1 | id) + (1 | id:a)",
    .run = run,
    .code_response = response_code_binary,
    .id = ID_NEVER,
    .is_mixed_model = true,
};
