#include "analysis/tests/sample_groups.h"

#include <assert.h>

enum { MAX_GROUPS_COMPARED = 200 };

static Groups make_groups(const ModelSample *sample, bool complete_only, Arena *arena) {
    const Formula *formula = sample->formula;
    Grouping levels = sample_grouping(sample, formula_predictors(formula), arena);
    Grouping ids = formula->by ? sample_grouping(sample, formula->by, arena) : (Grouping){0};
    return groups_make(sample->y, sample->count, levels, formula->by ? &ids : NULL, complete_only,
                       arena);
}

Groups sample_groups(const ModelSample *sample, Arena *arena) {
    return make_groups(sample, false, arena);
}

Groups sample_paired_groups(const ModelSample *sample, Arena *arena, cJSON *result) {
    assert(sample->formula->by);
    Groups groups = make_groups(sample, true, arena);
    if (groups.incomplete_ids.count > 0)
        result_note(result, "%zu of %zu were left out for lacking a level: %s.",
                    groups.incomplete_ids.count, groups.id_count,
                    names_join(groups.incomplete_ids, arena));
    return groups;
}

bool groups_can_be_compared(const Groups *groups, const ModelSample *sample, Error *error) {
    if (groups->names.count < 2 || groups->names.count > MAX_GROUPS_COMPARED) {
        error_in(error, sample->frame.file,
                 "a comparison takes from 2 to %d groups, and there %s %zu", MAX_GROUPS_COMPARED,
                 groups->names.count == 1 ? "is" : "are", groups->names.count);
        return error_hint(error, "put the factor on the right of `~`, and the measure on its left");
    }
    if (groups->of[0].count > 0)
        return true;
    error_in(error, sample->frame.file, "no id has a value at every level");
    return error_hint(error, "for a factor between subjects, use `kruskal`");
}
