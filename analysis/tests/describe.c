/* `describe`: each group's mean, spread and confidence interval. */
#include "analysis/group_means.h"
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/sample_notes.h"
#include "analysis/tests/statistical_test.h"

/* The bootstrap takes a group for its population, which has more spread than a few values show. */
enum { FEW_TO_RESAMPLE = 20 };

static void note_small_groups(GroupMeans means, Arena *arena, cJSON *result) {
    Names small = {0};
    for (size_t g = 0; g < means.count; g++)
        if (means.items[g].count < FEW_TO_RESAMPLE)
            names_add(&small, arena, means.items[g].name);
    if (small.count > 0)
        result_note(
            result,
            "Bootstrap intervals tend to be too narrow for fewer than %d values, as in: %s.",
            FEW_TO_RESAMPLE, names_join(small, arena));
}

/* A person who has one row in each group leaves each group's rows independent. */
static bool person_repeats_in_a_group(const ModelSample *sample, Grouping groups) {
    for (size_t row = 0; row < sample->count; row++)
        if (!sample->people || !series_has(sample->people, row))
            return false;
    Arena scratch = {0};
    Grouping people = series_grouping(sample->people, sample->count, &scratch);
    bool repeats =
        people.names.count * groups.names.count < sample->count ||
        grouping_cross(groups, people, sample->count, &scratch).names.count < sample->count;
    arena_clear(&scratch);
    return repeats;
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    (void)error;
    Grouping levels = sample_grouping(sample, formula_predictors(sample->formula), arena);
    if (!sample->formula->by && person_repeats_in_a_group(sample, levels))
        sample_note_repeated_people(sample, arena, result);
    Groups groups = sample->formula->by || options.bca
                        ? sample_groups(sample, arena)
                        : groups_split(sample->y, sample->count, levels, arena);
    GroupMeans means = options.bca ? group_means_bca(&groups, arena)
                                   : group_means(&groups, options.bootstrap, arena);
    result_put(result, FIELDS(STR("interval", means.interval_kind)));
    group_means_tabulate(means, cJSON_AddArrayToObject(result, "groups"));
    if (options.bca)
        note_small_groups(means, arena, result);
    return true;
}

const StatisticalTest describe_test = {
    .name = "describe",
    .example = "y ~ a",
    .run = run,
    .id = ID_OPTIONAL,
    .predictors_are_factors = true,
};
