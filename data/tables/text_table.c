#include "data/tables/text_table.h"

#include "data/tables/table_cells.h"

#include <assert.h>

bool table_column(const TextTable *table, const char *name, size_t *out_column, Error *error) {
    *out_column = names_find(table->columns, name);
    if (*out_column != NOT_FOUND)
        return true;
    size_t matches = 0;
    for (size_t column = 0; column < table->columns.count; column++) {
        if (text_equal_any_case(table->columns.items[column], name)) {
            *out_column = column;
            matches++;
        }
    }
    if (matches == 1)
        return true;
    error_at(error, (Place){table->path, table->header_line, 0}, "there is no column `%s`", name);
    return error_suggest(error, name, table->columns);
}

const char *table_cell(const TextTable *table, size_t row, size_t column) {
    assert(row < table->row_count && column < table->columns.count);
    return table->cells->chars + table->cells->offsets[column][row];
}

Place table_place(const TextTable *table, size_t row, size_t column) {
    return (Place){table->path, table->cells->lines[row], column + 1};
}

size_t table_line(const TextTable *table, size_t row) {
    assert(row < table->row_count);
    return table->cells->lines[row];
}
