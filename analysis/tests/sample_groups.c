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
                    groups.incomplete_ids.count, groups.id_names.count,
                    names_join(groups.incomplete_ids, arena));
    return groups;
}

bool groups_share_ids(const Groups *groups) {
    size_t values = 0;
    for (size_t g = 0; g < groups->names.count; g++)
        values += groups->of[g].count;
    return groups->ids && values > groups->id_names.count;
}

/* Marks the ids that are in only one of two groups, if any id is in both. */
static void mark_unpaired(const Groups *groups, size_t a, size_t b, bool *unpaired) {
    Arena scratch = {0};
    size_t *memberships = ARENA_NEW(&scratch, size_t, groups->id_names.count);
    for (size_t i = 0; i < groups->of[a].count; i++)
        memberships[groups->ids[a][i]]++;
    bool paired = false;
    for (size_t i = 0; i < groups->of[b].count; i++)
        paired = ++memberships[groups->ids[b][i]] == 2 || paired;
    for (size_t id = 0; paired && id < groups->id_names.count; id++)
        unpaired[id] = unpaired[id] || memberships[id] == 1;
    arena_clear(&scratch);
}

void groups_note_unpaired_ids(const Groups *groups, Arena *arena, cJSON *result) {
    if (groups->paired || !groups_share_ids(groups))
        return;
    bool *unpaired = ARENA_NEW(arena, bool, groups->id_names.count);
    for (size_t a = 0; a < groups->names.count; a++)
        for (size_t b = a + 1; b < groups->names.count; b++)
            mark_unpaired(groups, a, b, unpaired);
    Names names = {0};
    for (size_t id = 0; id < groups->id_names.count; id++)
        if (unpaired[id])
            names_add(&names, arena, groups->id_names.items[id]);
    if (names.count > 0)
        result_note(result,
                    "%zu of %zu ids lack a level, and were left out of the paired comparisons that "
                    "need it: %s.",
                    names.count, groups->id_names.count, names_join(names, arena));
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
