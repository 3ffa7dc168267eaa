#include "analysis/tests/tests.h"

enum { MAX_GROUPS_COMPARED = 200 };

Groups groups_make(const Sample *sample, bool complete, Arena *arena, cJSON *result) {
    size_t rows = sample->count;
    Grouping levels = sample_grouping(sample, formula_predictors(sample->formula), arena);
    Groups groups = {levels.names, ARENA_NEW(arena, Numbers, levels.names.count)};
    for (size_t row = 0; !sample->formula->by && row < rows; row++)
        ARENA_PUSH(arena, groups.of[levels.of[row]].values, groups.of[levels.of[row]].count,
                   sample->y[row]);
    if (!sample->formula->by)
        return groups;

    Grouping ids = sample_grouping(sample, sample->formula->by, arena);
    Grouping crossed = grouping_cross(ids, levels, rows, arena);
    struct {
        long double sum;
        size_t count, id, level;
    } *cells = arena_alloc(arena, crossed.names.count, sizeof *cells);
    size_t *cells_of_id = ARENA_NEW(arena, size_t, ids.names.count);
    for (size_t row = 0; row < rows; row++) {
        size_t cell = crossed.of[row];
        cells_of_id[ids.of[row]] += cells[cell].count++ == 0;
        cells[cell].sum += sample->y[row];
        cells[cell].id = ids.of[row];
        cells[cell].level = levels.of[row];
    }
    Names lacking = {0};
    for (size_t id = 0; id < ids.names.count; id++)
        if (cells_of_id[id] < levels.names.count)
            names_add(&lacking, arena, ids.names.items[id]);
    groups.paired = complete || lacking.count == 0;
    if (complete && lacking.count > 0)
        result_note(result, "%zu of %zu were left out for lacking a level: %s.", lacking.count,
                    ids.names.count, names_join(lacking, arena));
    for (size_t i = 0; i < crossed.names.count; i++)
        if (!complete || cells_of_id[cells[i].id] == levels.names.count)
            ARENA_PUSH(arena, groups.of[cells[i].level].values, groups.of[cells[i].level].count,
                       (double)(cells[i].sum / cells[i].count));
    return groups;
}

bool groups_can_be_compared(const Groups *groups, const Sample *sample, Error *error) {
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
