#include "analysis/tests/cell_table.h"

#include "analysis/ties.h"

#include <assert.h>

enum { MAX_CELLS = 1000 };

size_t crossing_level(const Crossing *crossing, size_t variable, size_t combination) {
    assert(crossing->factors >> variable & 1);
    return combination / crossing->strides[variable] % crossing->levels[variable];
}

Crossing crossing_make(const ModelSample *sample, Term factors) {
    Crossing crossing = {.factors = factors, .count = 1};
    for (size_t v = sample->formula->variable_count; v-- > 0;) {
        if (!(factors >> v & 1))
            continue;
        crossing.levels[v] = sample->variables[v].levels.names.count;
        crossing.strides[v] = crossing.count;
        crossing.count *= crossing.levels[v];
    }
    return crossing;
}

size_t cell_table_combination(const CellTable *table, const Crossing *crossing, size_t at) {
    size_t combination = 0;
    for (size_t v = 0; v < table->sample->formula->variable_count; v++) {
        if (!(crossing->factors >> v & 1))
            continue;
        size_t level =
            table->cells.factors >> v & 1
                ? crossing_level(&table->cells, v, at % table->cells.count)
                : crossing_level(&table->groups, v, table->group_of[at / table->cells.count]);
        combination += level * crossing->strides[v];
    }
    return combination;
}

static size_t combination_of_row(const ModelSample *sample, const Crossing *crossing, size_t row) {
    size_t combination = 0;
    for (size_t v = 0; v < sample->formula->variable_count; v++)
        if (crossing->factors >> v & 1)
            combination += sample->variables[v].levels.of[row] * crossing->strides[v];
    return combination;
}

/* Such as "map = flat, size = small". */
static const char *combination_name(const ModelSample *sample, const Crossing *crossing,
                                    size_t combination, Arena *arena) {
    Text name = text_start(arena);
    for (size_t v = 0; v < sample->formula->variable_count; v++)
        if (crossing->factors >> v & 1)
            text_add(
                &name, "%s%s = %s", name.length ? ", " : "", sample->formula->names[v],
                sample->variables[v].levels.names.items[crossing_level(crossing, v, combination)]);
    return name.chars;
}

static const char *factor_names(const Formula *formula, Term factors, Arena *arena) {
    Text names = text_start(arena);
    for (size_t v = 0; v < formula->variable_count; v++)
        if (factors >> v & 1)
            text_add(&names, "%s%s", names.length ? ", " : "", formula->names[v]);
    return names.length ? names.chars : "none";
}

static bool check_levels(const ModelSample *sample, Error *error) {
    double cells = 1;
    for (size_t v = 0; v < sample->formula->variable_count; v++) {
        if (!(formula_predictors(sample->formula) >> v & 1))
            continue;
        Names levels = sample->variables[v].levels.names;
        if (levels.count < 2) {
            error_in(error, sample->frame.file, "`%s` has only one level, `%s`",
                     sample->formula->names[v], levels.items[0]);
            return error_hint(error, "take it out of the formula");
        }
        cells *= (double)levels.count;
    }
    if (cells <= MAX_CELLS)
        return true;
    error_in(error, sample->frame.file, "the factors make %.0f cells; the limit is %d", cells,
             MAX_CELLS);
    return error_hint(error, "every predictor is a factor here; for a covariate, use `lmm`");
}

static Term factors_within(const ModelSample *sample, Grouping ids, Arena *arena) {
    size_t *first_rows = ARENA_NEW(arena, size_t, ids.names.count);
    for (size_t row = sample->count; row-- > 0;)
        first_rows[ids.of[row]] = row;
    Term within = 0;
    for (size_t v = 0; v < sample->formula->variable_count; v++) {
        if (!(formula_predictors(sample->formula) >> v & 1))
            continue;
        const size_t *levels = sample->variables[v].levels.of;
        for (size_t row = 0; row < sample->count; row++)
            within |= (Term)(levels[row] != levels[first_rows[ids.of[row]]]) << v;
    }
    return within;
}

static Grouping ids_of(const ModelSample *sample, Arena *arena) {
    if (sample->formula->by)
        return sample_grouping(sample, sample->formula->by, arena);
    Grouping ids = {.of = ARENA_NEW(arena, size_t, sample->count)};
    for (size_t row = 0; row < sample->count; row++) {
        ids.of[row] = row;
        names_add(&ids.names, arena, "");
    }
    return ids;
}

/* Fills the table with the ids that have every cell. Returns the others, each with a cell that it
 * lacks. */
static Names fill_rows(CellTable *table, Grouping ids, Arena *arena) {
    const ModelSample *sample = table->sample;
    size_t width = table->cells.count;
    long double *sums = ARENA_NEW(arena, long double, ids.names.count *width);
    size_t *counts = ARENA_NEW(arena, size_t, ids.names.count * width);
    size_t *groups = ARENA_NEW(arena, size_t, ids.names.count);
    for (size_t row = 0; row < sample->count; row++) {
        size_t at = ids.of[row] * width + combination_of_row(sample, &table->cells, row);
        sums[at] += sample->y[row];
        counts[at]++;
        groups[ids.of[row]] = combination_of_row(sample, &table->groups, row);
    }
    table->y = ARENA_NEW(arena, double, ids.names.count *width);
    table->group_of = ARENA_NEW(arena, size_t, ids.names.count);
    table->group_sizes = ARENA_NEW(arena, double, table->groups.count);
    Names incomplete = {0};
    for (size_t id = 0; id < ids.names.count; id++) {
        size_t cell = 0;
        for (; cell < width && counts[id * width + cell] > 0; cell++)
            table->y[table->id_count * width + cell] =
                (double)(sums[id * width + cell] / counts[id * width + cell]);
        if (cell < width) {
            names_add(&incomplete, arena,
                      text_format(arena, "%s (%s)", ids.names.items[id],
                                  combination_name(sample, &table->cells, cell, arena)));
            continue;
        }
        table->group_sizes[groups[id]]++;
        table->group_of[table->id_count++] = groups[id];
    }
    return incomplete;
}

static bool check_no_cell_is_empty(const ModelSample *sample, Arena *arena, Error *error) {
    Crossing all = crossing_make(sample, formula_predictors(sample->formula));
    bool *occurs = ARENA_NEW(arena, bool, all.count);
    for (size_t row = 0; row < sample->count; row++)
        occurs[combination_of_row(sample, &all, row)] = true;
    for (size_t cell = 0; cell < all.count; cell++) {
        if (occurs[cell])
            continue;
        error_in(error, sample->frame.file, "a cell of the design is empty: no row has %s",
                 combination_name(sample, &all, cell, arena));
        return error_hint(
            error, "see that no level is misspelt; if the cell is meant to be empty, use `lmm`");
    }
    return true;
}

static bool check_enough_ids(const CellTable *table, Names incomplete, Arena *arena, Error *error) {
    const ModelSample *sample = table->sample;
    const char *lacking = "";
    if (incomplete.count > 0)
        lacking = text_format(
            arena, ", since %zu lack a cell of the factors within subjects (%s), such as %s",
            incomplete.count, factor_names(sample->formula, table->cells.factors, arena),
            incomplete.items[0]);
    size_t empty = 0;
    while (empty < table->groups.count && table->group_sizes[empty] > 0)
        empty++;
    if (table->id_count == 0)
        error_in(error, sample->frame.file, "no id is left%s", lacking);
    else if (empty < table->groups.count)
        error_in(error, sample->frame.file, "no id is left with %s%s",
                 combination_name(sample, &table->groups, empty, arena), lacking);
    else if (table->id_count == table->groups.count)
        error_in(error, sample->frame.file,
                 "no group has more than one %s, so the error cannot be estimated%s",
                 sample->formula->by ? "id" : "row", lacking);
    else
        return true;
    return error_hint(error, incomplete.count > 0
                                 ? "`lmm` can use people who lack a cell; if the factor is between "
                                   "subjects, see that no two people share an id"
                                 : "every predictor is a factor here; for a covariate, use `lmm`");
}

bool cell_table_make(const ModelSample *sample, Arena *arena, cJSON *result, CellTable *out_table,
                     Error *error) {
    if (!check_levels(sample, error) || !check_no_cell_is_empty(sample, arena, error))
        return false;
    const Formula *formula = sample->formula;
    Grouping ids = ids_of(sample, arena);
    Term within = factors_within(sample, ids, arena);
    Term between = formula_predictors(formula) & ~within;
    *out_table = (CellTable){.sample = sample,
                             .cells = crossing_make(sample, within),
                             .groups = crossing_make(sample, between),
                             .scale = ties_scale(sample->y, sample->count)};
    Names incomplete = fill_rows(out_table, ids, arena);
    if (!check_enough_ids(out_table, incomplete, arena, error))
        return false;
    result_put(result, FIELDS(NUM("ids", out_table->id_count),
                              STR("within", factor_names(formula, within, arena)),
                              STR("between", factor_names(formula, between, arena))));
    if (incomplete.count > 0)
        result_note(result,
                    "%zu of %zu ids were left out, with all their rows, for lacking a cell: %s. "
                    "`lmm` can use them.",
                    incomplete.count, ids.names.count, names_join(incomplete, arena));
    return true;
}
