#include "analysis/groups.h"

#include "analysis/ties.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

static void add_number(Numbers *numbers, double value, Arena *arena) {
    ARENA_PUSH(arena, numbers->values, numbers->count, value);
}

Groups groups_split(const double *values, size_t rows, Grouping levels, Arena *arena) {
    Groups groups = {.names = levels.names, .of = ARENA_NEW(arena, Numbers, levels.names.count)};
    for (size_t row = 0; row < rows; row++)
        groups.of[levels.of[row]].count++;
    for (size_t g = 0; g < levels.names.count; g++)
        groups.of[g] = (Numbers){.values = ARENA_NEW(arena, double, groups.of[g].count)};
    for (size_t row = 0; row < rows; row++) {
        Numbers *group = &groups.of[levels.of[row]];
        group->values[group->count++] = values[row];
    }
    return groups;
}

Groups groups_make(const double *values, size_t rows, Grouping levels, const Grouping *ids,
                   bool complete_only, Arena *arena) {
    if (!ids) {
        double *tied = ARENA_NEW(arena, double, rows);
        for (size_t row = 0; row < rows; row++)
            tied[row] = values[row];
        ties_restore(tied, rows, 0);
        return groups_split(tied, rows, levels, arena);
    }

    Groups groups = {.names = levels.names, .of = ARENA_NEW(arena, Numbers, levels.names.count)};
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
    groups.id_names = ids->names;
    for (size_t id = 0; id < ids->names.count; id++)
        if (cells_of_id[id] < levels.names.count)
            names_add(&groups.incomplete_ids, arena, ids->names.items[id]);
    groups.paired = complete_only || groups.incomplete_ids.count == 0;
    groups.scale = ties_scale(values, rows);
    double *means = ARENA_NEW(arena, double, crossed.names.count);
    for (size_t i = 0; i < crossed.names.count; i++)
        means[i] = (double)(cells[i].sum / cells[i].count);
    ties_restore(means, crossed.names.count, groups.scale);
    groups.ids = ARENA_NEW(arena, size_t *, levels.names.count);
    for (size_t i = 0; i < crossed.names.count; i++) {
        if (complete_only && cells_of_id[cells[i].id] < levels.names.count)
            continue;
        size_t count = groups.of[cells[i].level].count;
        ARENA_PUSH(arena, groups.ids[cells[i].level], count, cells[i].id);
        add_number(&groups.of[cells[i].level], means[i], arena);
    }
    return groups;
}

Numbers groups_differences(const Groups *groups, size_t a, size_t b, Arena *arena) {
    Numbers differences = {0};
    Numbers sizes = {0};
    for (size_t i = 0, j = 0; groups->ids && i < groups->of[a].count; i++) {
        while (j < groups->of[b].count && groups->ids[b][j] < groups->ids[a][i])
            j++;
        if (j == groups->of[b].count || groups->ids[b][j] != groups->ids[a][i])
            continue;
        double difference = groups->of[a].values[i] - groups->of[b].values[j];
        add_number(&differences, difference, arena);
        add_number(&sizes, fabs(difference), arena);
    }
    ties_restore(sizes.values, sizes.count, groups->scale);
    for (size_t i = 0; i < sizes.count; i++)
        differences.values[i] = copysign(sizes.values[i], differences.values[i]);
    return differences;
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
