#include "analysis/groups.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

static void add_number(Numbers *numbers, double value, Arena *arena) {
    ARENA_PUSH(arena, numbers->values, numbers->count, value);
}

Groups groups_make(const double *values, size_t rows, Grouping levels, const Grouping *ids,
                   bool complete_only, Arena *arena) {
    Groups groups = {.names = levels.names, .of = ARENA_NEW(arena, Numbers, levels.names.count)};
    if (!ids) {
        for (size_t row = 0; row < rows; row++)
            add_number(&groups.of[levels.of[row]], values[row], arena);
        return groups;
    }

    Grouping crossed = grouping_cross(*ids, levels, rows, arena);
    struct {
        long double sum;
        size_t count, id, level;
    } *cells = arena_alloc(arena, crossed.names.count, sizeof *cells);
    size_t *cells_of_id = ARENA_NEW(arena, size_t, ids->names.count);
    for (size_t row = 0; row < rows; row++) {
        size_t cell = crossed.of[row];
        cells_of_id[ids->of[row]] += cells[cell].count++ == 0;
        cells[cell].sum += values[row];
        cells[cell].id = ids->of[row];
        cells[cell].level = levels.of[row];
    }
    groups.id_count = ids->names.count;
    for (size_t id = 0; id < ids->names.count; id++)
        if (cells_of_id[id] < levels.names.count)
            names_add(&groups.incomplete_ids, arena, ids->names.items[id]);
    groups.paired = complete_only || groups.incomplete_ids.count == 0;
    for (size_t i = 0; i < crossed.names.count; i++)
        if (!complete_only || cells_of_id[cells[i].id] == levels.names.count)
            add_number(&groups.of[cells[i].level], (double)(cells[i].sum / cells[i].count), arena);
    return groups;
}

static Grouping grouping_of_kept(const DataFrameColumn *series, const bool *keep, size_t rows,
                                 Arena *arena) {
    DataFrameColumn column = *series;
    DataFrame kept = frame_subset(&(DataFrame){.columns = &column, .column_count = 1, .rows = rows},
                                  keep, arena);
    return series_grouping(kept.columns, kept.rows, arena);
}

Groups groups_of_columns(const double *values, size_t rows, const DataFrameColumn *factor,
                         const DataFrameColumn *id, Arena *arena) {
    bool *keep = ARENA_NEW(arena, bool, rows);
    Numbers kept = {0};
    for (size_t row = 0; row < rows; row++) {
        keep[row] = !isnan(values[row]) && (!factor || series_has(factor, row)) &&
                    (!id || series_has(id, row));
        if (keep[row])
            add_number(&kept, values[row], arena);
    }
    if (kept.count == 0)
        return (Groups){0};
    Grouping levels =
        factor ? grouping_of_kept(factor, keep, rows, arena) : grouping_single(kept.count, arena);
    Grouping ids = id ? grouping_of_kept(id, keep, rows, arena) : (Grouping){0};
    return groups_make(kept.values, kept.count, levels, id ? &ids : NULL, false, arena);
}

double numbers_mean(Numbers numbers) {
    return gsl_stats_mean(numbers.values, 1, numbers.count);
}

double numbers_sd(Numbers numbers) {
    return numbers.count > 1 ? gsl_stats_sd(numbers.values, 1, numbers.count) : NAN;
}
