#include "vis/wedges/study/inventory_table.h"

#include "data/tables/numbers.h"
#include "data/tables/table_reader.h"
#include "technique/table_settings.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static bool read_field(const ForestLoad *load, const TextTable *table, const InventoryField *field,
                       double *numbers) {
    size_t column = 0;
    if (!table_column(table, field->name, &column, load->error)) {
        for (size_t row = 0; row < table->row_count; row++)
            numbers[row] = NAN;
        return field->need == FIELD_OPTIONAL;
    }
    if (!table_numbers(table, column, numbers, load->error))
        return strstr(load->error->hint, "`decimal") &&
               error_hint(load->error, "add `decimal: point` or `decimal: comma` to the dataset");
    for (size_t row = 0; row < table->row_count; row++) {
        Place place = table_place(table, row, column);
        if (isnan(numbers[row]) && field->need == FIELD_REQUIRED) {
            error_at(load->error, place, "this row has no `%s`", field->name);
            return error_hint(load->error, "fill it in, or remove the row");
        }
        if (!isnan(numbers[row]) && !range_holds(field->limits, numbers[row])) {
            error_at(load->error, place, "`%s` must lie between %g and %g, not at %s", field->name,
                     field->limits.low, field->limits.high, table_cell(table, row, column));
            return error_hint(load->error,
                              "the units are the inventory's: feet, inches, pounds and degrees");
        }
    }
    return true;
}

/* Without marks between thousands, or a final .0 */
static const char *plain_key(const char *cell, Arena *arena) {
    size_t length = strlen(cell);
    if (strspn(cell, "0123456789") == length || strspn(cell, "0123456789.,' \u00A0\u202F") < length)
        return cell;
    for (size_t zeros = 1; zeros <= 2 && zeros < length && cell[length - zeros] == '0'; zeros++) {
        if (cell[length - zeros - 1] == '.' || cell[length - zeros - 1] == ',') {
            length -= zeros + 1;
            break;
        }
    }
    char *digits = ARENA_NEW(arena, char, length + 1);
    for (size_t i = 0, count = 0; i < length; i++)
        if (cell[i] >= '0' && cell[i] <= '9')
            digits[count++] = cell[i];
    return digits;
}

static bool read_keys(InventoryTable *read, const char *key, Arena *arena, Error *error) {
    read->keys = ARENA_NEW(arena, const char *, read->table.row_count);
    for (size_t row = 0; row < read->table.row_count; row++) {
        const char *cell = read->keys[row] =
            plain_key(table_cell(&read->table, row, read->key), arena);
        Place place = table_place(&read->table, row, read->key);
        if (!*cell)
            return error_at(error, place, "this row has no `%s`", key);
        if (strstr(cell, "E+") || strstr(cell, "e+")) {
            error_at(error, place, "the key `%s` has been rounded like a number", cell);
            return error_hint(error, "use the table as published, or import `%s` as text", key);
        }
    }
    return true;
}

bool inventory_table_read(const ForestLoad *load, const char *setting, const char *key,
                          const InventoryField *fields, size_t count, InventoryTable *out_table) {
    assert(count <= MAX_INVENTORY_FIELDS);
    TableDesc desc = table_settings_desc(load->settings, "trees", load->scratch);
    if (!text_equal(setting, "trees"))
        desc = table_settings_other_desc(load->settings, &desc, setting,
                                         text_format(load->scratch, "%s_", setting), load->scratch);
    desc.known_columns = (Names){&key, 1};
    desc.notes = (TableNotes){.lines = &load->dataset->notes, .arena = load->arena};
    bool ok = table_read(&desc, load->scratch, &out_table->table, load->error) &&
              table_column(&out_table->table, key, &out_table->key, load->error) &&
              read_keys(out_table, key, load->scratch, load->error);
    for (size_t i = 0; i < count && ok; i++) {
        out_table->numbers[i] = ARENA_NEW(load->scratch, double, out_table->table.row_count);
        ok = read_field(load, &out_table->table, &fields[i], out_table->numbers[i]);
    }
    return ok || error_name_setting(load->error, setting);
}
