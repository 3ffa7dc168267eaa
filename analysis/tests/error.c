/* `error`: how far answers are from the true ones, in each group. */
#include "analysis/descriptive.h"
#include "analysis/tests/statistical_test.h"
#include "analysis/ties.h"

#include <math.h>

static const char example[] = "answer ~ truth | condition";

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    const SampleVariable *truth = &sample->variables[0];
    Term predictors = formula_predictors(sample->formula);
    if (predictors != 1 || truth->is_factor) {
        error_set(error,
                  "`error` needs one column of numbers on the right of `~`: the true answers");
        return error_hint(error, "for example, `%s`", example);
    }
    Grouping groups = sample_grouping(sample, sample->formula->by, arena);
    struct {
        double n, absolute, with_sign, log, right;
    } *sums = arena_alloc(arena, groups.names.count, sizeof *sums);
    for (size_t row = 0; row < sample->count; row++) {
        double signed_error = sample->y[row] - truth->series.numbers[row];
        size_t g = groups.of[row];
        sums[g].n++;
        sums[g].absolute += fabs(signed_error);
        sums[g].with_sign += signed_error;
        sums[g].log += log_error(signed_error);
        sums[g].right += fabs(signed_error) <= options.tolerance ||
                         ties_equal(fabs(signed_error), options.tolerance, fabs(sample->y[row]));
    }
    cJSON *table = cJSON_AddArrayToObject(result, "groups");
    for (size_t g = 0; g < groups.names.count; g++) {
        double n = sums[g].n;
        result_add_row(table, FIELDS(STR("group", groups.names.items[g]), NUM("n", n),
                                     NUM("absolute_error", sums[g].absolute / n),
                                     NUM("signed_error", sums[g].with_sign / n),
                                     NUM("log_error", sums[g].log / n),
                                     NUM("accuracy", sums[g].right / n)));
    }
    return true;
}

const StatisticalTest error_test = {
    .name = "error",
    .example = example,
    .run = run,
    .id = ID_OPTIONAL,
};
