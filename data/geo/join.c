#include "data/geo/join.h"

#include "data/tables/table_reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *id;
    size_t index;
} IdKey;

static int compare_keys(const void *left, const void *right) {
    const IdKey *a = left;
    const IdKey *b = right;
    int order = strcmp(a->id, b->id);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

/* The first of the sorted keys with this id, or NULL. */
static const IdKey *find_key(const IdKey *keys, size_t count, const char *id) {
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(keys[middle].id, id) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && text_equal(keys[low].id, id) ? &keys[low] : NULL;
}

static const char *without_leading_zeros(const char *id) {
    if (id[strspn(id, "0123456789")] == '\0')
        while (id[0] == '0' && id[1])
            id++;
    return id;
}

bool join_check_ids(const Features *features, Error *error) {
    Arena scratch = {0};
    IdKey *keys = ARENA_NEW(&scratch, IdKey, features->count);
    for (size_t i = 0; i < features->count; i++)
        keys[i] = (IdKey){features->items[i].area.id, i};
    qsort(keys, features->count, sizeof *keys, compare_keys);
    bool ok = true;
    for (size_t i = 1; i < features->count && ok; i++) {
        if (text_equal(keys[i - 1].id, keys[i].id)) {
            error_in(error, features->items[keys[i].index].file, "two areas have the id `%s`",
                     keys[i].id);
            error_hint(error, "set `id` to an attribute that differs for every area, or dissolve "
                              "the parts of each area into one feature");
            ok = error_name_setting(error, "id");
        }
    }
    arena_clear(&scratch);
    return ok;
}

static bool from_attributes(const ValuesDesc *desc, const Features *features, double *out_values,
                            Error *error) {
    for (size_t i = 0; i < features->count; i++) {
        const Feature *feature = &features->items[i];
        bool ok = desc->table.decimal == DECIMAL_UNKNOWN && !cell_is_missing(feature->cell)
                      ? text_to_number(feature->cell, &out_values[i])
                      : cell_to_number(feature->cell, desc->table.decimal, &out_values[i]);
        if (!ok) {
            error_in(error, feature->file, "`%s` of area `%s` is `%s`, which is not a plain number",
                     desc->column, feature->area.id, feature->cell);
            return error_hint(error, "choose an attribute with numbers; if they have commas, set "
                                     "`decimal: comma` or `decimal: point` under `values`");
        }
    }
    return true;
}

static bool sorted_ids(const TextTable *table, size_t id_column, const double *numbers,
                       IdKey *exact, IdKey *loose, Error *error) {
    for (size_t row = 0; row < table->row_count; row++) {
        const char *id = table_cell(table, row, id_column);
        if (!*id && !isnan(numbers[row])) {
            error_at(error, table_place(table, row, id_column), "this row has a value but no `%s`",
                     table->columns.items[id_column]);
            return error_hint(error, "fill it in, or remove the row");
        }
        exact[row] = (IdKey){id, row};
        loose[row] = (IdKey){without_leading_zeros(id), row};
    }
    qsort(exact, table->row_count, sizeof *exact, compare_keys);
    qsort(loose, table->row_count, sizeof *loose, compare_keys);
    return true;
}

static bool from_table(const ValuesDesc *desc, const Features *features, Arena *scratch,
                       double *out_values, size_t *out_unused, Error *error) {
    TextTable table;
    size_t id_column = 0;
    size_t value_column = 0;
    const char *known[] = {desc->column, desc->id};
    TableDesc table_desc = desc->table;
    table_desc.known_columns = NAMES_OF(known);
    if (!table_read(&table_desc, scratch, &table, error) ||
        !table_column(&table, desc->id, &id_column, error) ||
        !table_column(&table, desc->column, &value_column, error))
        return false;
    size_t rows = table.row_count;
    double *numbers = ARENA_NEW(scratch, double, rows);
    IdKey *exact = ARENA_NEW(scratch, IdKey, rows);
    IdKey *loose = ARENA_NEW(scratch, IdKey, rows);
    if (!table_numbers(&table, value_column, numbers, error) ||
        !sorted_ids(&table, id_column, numbers, exact, loose, error))
        return false;

    bool *used = ARENA_NEW(scratch, bool, rows);
    for (size_t i = 0; i < features->count; i++) {
        const char *id = features->items[i].area.id;
        const IdKey *key = find_key(exact, rows, id);
        const IdKey *end = key ? exact + rows : loose + rows;
        key = key ? key : find_key(loose, rows, without_leading_zeros(id));
        out_values[i] = key ? numbers[key->index] : NAN;
        if (key)
            used[key->index] = true;
        if (key && key + 1 < end && text_equal(key[0].id, key[1].id)) {
            error_at(error, table_place(&table, key[1].index, id_column),
                     "area `%s` already has a row, on line %zu", id,
                     table_line(&table, key->index));
            return error_hint(error, "keep one row for each area");
        }
    }
    for (size_t row = 0; row < rows; row++)
        *out_unused += !used[row] && !isnan(numbers[row]);
    return true;
}

bool join_values(const ValuesDesc *desc, const Features *features, double *out_values,
                 size_t *out_unused, Error *error) {
    *out_unused = 0;
    Arena scratch = {0};
    bool ok = desc->table.path ? from_table(desc, features, &scratch, out_values, out_unused, error)
                               : from_attributes(desc, features, out_values, error);
    arena_clear(&scratch);
    return ok || error_name_setting(error, "values");
}
