#include "data/geo/join.h"

#include "data/geo/attribute_values.h"
#include "data/geo/table_join.h"
#include "data/tables/numbers.h"
#include "data/tables/table_parts.h"
#include "data/tables/table_reader.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static bool turn_row_into_column(const ValuesDesc *desc, TableJoin *join) {
    const TextTable *table = &join->table;
    size_t column = 0;
    if (desc->id.count > 0 && !table_column(table, desc->id.items[0], &column, join->error))
        return false;
    Names labels = row_id_spellings(table, &column, 1, join->arena).items[0].ids;
    const char *wanted = desc->row;
    IdPairs found = id_pair_up((Names){.items = &wanted, .count = 1}, labels, join->arena);
    if (found.matched == 0) {
        error_in(join->error, table->path, "no row has `%s` in the column `%s`", wanted,
                 table_column_name(table, column));
        return error_suggest(join->error, wanted, labels);
    }
    if (found.rival_rows[1] != NOT_FOUND) {
        error_at(join->error, table_place(table, found.rival_rows[1], column),
                 "the row on line %zu is also `%s`", table_line(table, found.rival_rows[0]),
                 wanted);
        return error_hint(join->error, "pick one of them with `where`");
    }
    join->table = table_row_as_column(table, found.row_of_area[0], column, join->arena);
    join->of_row = true;
    join->value_column = 1;
    ARENA_PUSH(join->arena, join->id_columns, join->id_column_count, 0);
    return true;
}

static bool find_value_column(const ValuesDesc *desc, TableJoin *join) {
    const TextTable *table = &join->table;
    if (table_column(table, desc->column, &join->value_column, join->error))
        return true;
    for (size_t row = 0; row < table->row_count; row++)
        if (text_equal(table_cell(table, row, 0), desc->column))
            return error_hint(join->error,
                              "if the areas are the columns, write `row: %s` in place of `column`",
                              desc->column);
    return false;
}

/* A first column without a name is not taken unasked: it may only number the rows, as R's does. */
static bool find_id_column(TableJoin *join, const char *name, bool is_given, size_t *out_column) {
    const TextTable *table = &join->table;
    if (table_column(table, name, out_column, join->error))
        return true;
    if (!is_given && !*table->columns.items[0] && table_column_is_listed(table, 0))
        error_hint(join->error, "name the column of ids, as in `id: column 1`; %s",
                   text_copy(join->arena, join->error->hint));
    return false;
}

static bool read_table(const ValuesDesc *desc, TableJoin *join) {
    const char *attribute = join->features->items[0].source->id_attribute;
    Names id = desc->id;
    if (id.count == 0 && !desc->row)
        names_add(&id, join->arena, attribute ? attribute : "id");
    TableDesc table = desc->table;
    table.known_columns = (Names){0};
    for (size_t i = 0; i < id.count; i++)
        names_add(&table.known_columns, join->arena, id.items[i]);
    if (!desc->row)
        names_add(&table.known_columns, join->arena, desc->column);
    if (!table_read(&table, join->arena, &join->table, join->error))
        return false;
    if (desc->row)
        return turn_row_into_column(desc, join);
    if (!find_value_column(desc, join))
        return false;
    for (size_t i = 0, column = 0; i < id.count; i++) {
        if (!find_id_column(join, id.items[i], desc->id.count > 0, &column))
            return false;
        ARENA_PUSH(join->arena, join->id_columns, join->id_column_count, column);
    }
    return true;
}

static bool same_pairs(const IdPairs *a, const IdPairs *b, size_t areas) {
    return !memcmp(a->row_of_area, b->row_of_area, areas * sizeof *a->row_of_area);
}

/* Takes the spelling that matches the most areas. A column as it stands is taken if it matches any.
 */
static bool pair_best_spelling(TableJoin *join, RowIdSpellings spellings, Names area_keys) {
    const RowIds *tied = NULL;
    for (const RowIds *rows = spellings.items; rows < spellings.items + spellings.count; rows++) {
        IdPairs pairs = id_pair_up(area_keys, rows->ids, join->arena);
        size_t score = pairs.matched + pairs.exact;
        size_t best = join->pairs.matched + join->pairs.exact;
        if (score > best || !join->pairs.row_of_area) {
            join->area_keys = area_keys;
            join->rows = *rows;
            join->pairs = pairs;
            tied = NULL;
        } else if (score > 0 && score == best &&
                   !same_pairs(&pairs, &join->pairs, area_keys.count)) {
            tied = rows;
        }
        if (score > 0 && !rows->how)
            break;
    }
    if (!tied)
        return true;
    error_in(join->error, join->table.path,
             "its ids can be read in two ways that match equally many areas: the first row's as "
             "`%s` or as `%s`",
             join->rows.ids.items[0], tied->ids.items[0]);
    return error_hint(join->error, "give the table a column that has each id whole");
}

/* A table that has none of the areas' ids may have their names. */
static bool pair_rows(TableJoin *join) {
    Names ids = {0};
    Names names = {0};
    for (size_t i = 0; i < join->features->count; i++) {
        names_add(&ids, join->arena, join->features->items[i].area.id);
        names_add(&names, join->arena, join->features->items[i].area.name);
    }
    RowIdSpellings spellings =
        row_id_spellings(&join->table, join->id_columns, join->id_column_count, join->arena);
    if (!pair_best_spelling(join, spellings, ids))
        return false;
    if (join->pairs.matched == ids.count)
        return true;
    TableJoin by_name = *join;
    by_name.pairs = (IdPairs){0};
    by_name.by_name = true;
    bool ok = pair_best_spelling(&by_name, spellings, names);
    /* A few ids are names as well: "USA", or that of an area which had no id. */
    if (by_name.pairs.matched <= 2 * join->pairs.matched)
        return true;
    *join = by_name;
    return ok;
}

/* A row that matches no area may hold anything. If it is a number, it helps to tell the decimal
 * mark. */
static bool read_values(const TableJoin *join, double *out_values) {
    const TextTable *table = &join->table;
    bool *keep = ARENA_NEW(join->arena, bool, table->row_count);
    size_t *positions = ARENA_NEW(join->arena, size_t, table->row_count);
    for (size_t row = 0, count = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, join->value_column);
        keep[row] = join->pairs.row_is_taken[row] ||
                    (table->decimal == DECIMAL_UNKNOWN && strpbrk(cell, ".,") &&
                     (cell_to_number(cell, DECIMAL_POINT, &(double){0}) ||
                      cell_to_number(cell, DECIMAL_COMMA, &(double){0})));
        positions[row] = count;
        count += keep[row];
    }
    TextTable kept = table_keep_rows(table, keep, join->arena);
    double *numbers = ARENA_NEW(join->arena, double, kept.row_count);
    if (!table_numbers(&kept, join->value_column, numbers, join->error)) {
        if (join->of_row) /* the column that it names is not the file's */
            snprintf(join->error->where, sizeof join->error->where, "%s:%zu", table->path,
                     table_line(table, 0));
        return false;
    }
    for (size_t i = 0; i < join->features->count; i++) {
        size_t row = join->pairs.row_of_area[i];
        out_values[i] = row == NOT_FOUND ? NAN : numbers[positions[row]];
    }
    return true;
}

bool join_values(const ValuesDesc *desc, const Features *features, double *out_values,
                 Names *out_unmatched, Arena *arena, Error *error) {
    *out_unmatched = (Names){0};
    if (!desc->table.path || features->count == 0)
        return attribute_values_read(features, desc->column, &desc->table, out_values, error) ||
               error_name_setting(error, "values");
    assert(!features->items[0].source->numbered);
    Arena scratch = {0};
    TableJoin join = {.features = features, .arena = &scratch, .error = error};
    bool ok = read_table(desc, &join) && pair_rows(&join) && join_check_pairs(&join) &&
              read_values(&join, out_values);
    if (ok) {
        join_add_notes(&join);
        Names unmatched = join_unmatched_rows(&join);
        for (size_t i = 0; i < unmatched.count; i++)
            names_add(out_unmatched, arena, text_copy(arena, unmatched.items[i]));
    }
    arena_clear(&scratch);
    return ok || error_name_setting(error, "values");
}
