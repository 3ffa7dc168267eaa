#include "data/tables/text_table.h"

#include "data/tables/table_cells.h"

#include <assert.h>

typedef struct {
    size_t first, second; /* NOT_FOUND if there are not so many */
} ColumnMatches;

static ColumnMatches find_matches(Names names, const char *name,
                                  bool (*equal)(const char *, const char *)) {
    ColumnMatches matches = {.first = NOT_FOUND, .second = NOT_FOUND};
    for (size_t column = names.count; column-- > 0;)
        if (equal(names.items[column], name))
            matches = (ColumnMatches){.first = column, .second = matches.first};
    return matches;
}

bool table_column(const TextTable *table, const char *name, size_t *out_column, Error *error) {
    ColumnMatches matches = find_matches(table->columns, name, text_equal);
    *out_column = matches.first;
    if (matches.second != NOT_FOUND) {
        error_at(error, (Place){table->path, table->header_line, matches.second + 1},
                 "the header names `%s` twice, in columns %zu and %zu", name, matches.first + 1,
                 matches.second + 1);
        return error_hint(error, "rename or remove one of them");
    }
    if (matches.first == NOT_FOUND)
        matches = find_matches(table->columns, name, text_equal_any_case);
    if (matches.first == NOT_FOUND)
        matches = find_matches(table->cells->labels, name, text_equal_any_case);
    *out_column = matches.first;
    if (matches.first < table->columns.count && matches.second == NOT_FOUND)
        return true;
    error_at(error, (Place){table->path, table->header_line, 0}, "there is no column `%s`", name);
    return error_suggest(error, name, table->columns);
}

bool table_column_is_key_part(const TextTable *table, size_t column) {
    return column + table->cells->key_part_count >= table->columns.count;
}

const char *table_cell(const TextTable *table, size_t row, size_t column) {
    assert(row < table->row_count && column < table->columns.count);
    return table->cells->chars + table->cells->offsets[column][row];
}

size_t table_line(const TextTable *table, size_t row) {
    assert(row < table->row_count);
    return table->cells->lines ? table->cells->lines[row] : table->cells->first_line + row;
}

Place table_place(const TextTable *table, size_t row, size_t column) {
    return (Place){table->path, table_line(table, row),
                   table_column_is_key_part(table, column) ? 1 : column + 1};
}
