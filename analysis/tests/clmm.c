/* `clmm`: a cumulative logit mixed model of ratings, as R's package ordinal fits it. */
#include "analysis/tests/laplace_tables.h"
#include "analysis/tests/response_levels.h"

#include <math.h>

enum { MAX_CATEGORIES = 101 };

/* Words are coded from 1. A scale of numbers is taken to rise in its smallest step, from the lowest
 * rating that was given to the highest. */
static Names unused_categories(Names words, const double *values, size_t count, Arena *arena) {
    double step = words.count ? 1 : INFINITY;
    for (size_t i = 1; i < count; i++)
        step = fmin(step, values[i] - values[i - 1]);
    double lowest = words.count ? 1 : values[0];
    double points = words.count ? (double)words.count : (values[count - 1] - lowest) / step + 1;
    Names unused = {0};
    for (size_t point = 0, next = 0; (double)point < points; point++) {
        double value = lowest + (double)point * step;
        while (next + 1 < count && values[next] < value)
            next++;
        if (values[next] != value)
            names_add(&unused, arena,
                      words.count ? words.items[point]
                                  : text_copy(arena, text_from_number(value).chars));
        if (unused.count > MAX_CATEGORIES)
            break;
    }
    return unused;
}

static void note_categories(const ModelSample *sample, const double *values, size_t count,
                            Arena *arena, cJSON *result) {
    const char *response = expr_text(sample->formula->response, arena);
    Names words = response_words(sample);
    bool whole = true;
    for (size_t i = 0; i < count; i++)
        whole = whole && values[i] == floor(values[i]);
    if (words.count > 0)
        result_note(result,
                    "From the lowest, the categories of %s are: %s. Means count them from 1.",
                    response, names_join(words, arena));
    Names unused = whole ? unused_categories(words, values, count, arena) : (Names){0};
    if (unused.count > 0)
        result_note(result,
                    "No row has these values of %s, so the model has no threshold for them: %s. "
                    "That does not affect the tests.",
                    response, names_join(unused, arena));
    if (!whole)
        result_note(result,
                    "The values of %s are not all whole numbers, and each of the %zu that occur "
                    "is taken as a category. For averages or measurements, `lmm` suits better.",
                    response, count);
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    if (!sample->formula->fixed.intercept) {
        error_set(error, "`clmm` cannot do without the intercept, which its thresholds stand for");
        return error_hint(error, "take `0 +` or `- 1` out of the formula");
    }
    double *values = ARENA_NEW(arena, double, sample->count);
    size_t count = distinct_values(sample->y, sample->count, values);
    if (count > MAX_CATEGORIES) {
        error_in(error, sample->frame.file,
                 "`%s` has %zu different values, and the limit is %d categories",
                 expr_text(sample->formula->response, arena), count, MAX_CATEGORIES);
        return error_hint(error, "for a measurement or an average, use `lmm`");
    }
    if (count > 1)
        note_categories(sample, values, count, arena, result);
    return laplace_tables_add(sample, RESPONSE_ORDINAL, options, arena, result, error);
}

const StatisticalTest clmm_test = {
    .name = "clmm",
    .title = "Ordinal mixed model",
    .example = "rating ~ a + (1 | id)",
    .run = run,
    .code_response = response_code_ordinal,
    .id = ID_NEVER,
    .is_mixed_model = true,
};
