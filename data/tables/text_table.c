#include "data/tables/text_table.h"

#include "data/tables/table_cells.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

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

size_t column_position_in(const char *name) {
    for (const char *start = "column "; *start; start++, name++)
        if (tolower((unsigned char)*name) != *start)
            return NOT_FOUND;
    if (*name < '1' || name[strspn(name, "0123456789")])
        return NOT_FOUND;
    size_t position = strtoul(name, NULL, 10);
    return position <= TABLE_MAX_COLUMNS ? position - 1 : NOT_FOUND;
}

const char *column_position_name(size_t column, Arena *arena) {
    return text_format(arena, "column %zu", column + 1);
}

const char *table_column_name(const TextTable *table, size_t column) {
    const char *name = table->columns.items[column];
    return *name || column >= table->cells->positions.count ? name
                                                            : table->cells->positions.items[column];
}

bool table_column_is_listed(const TextTable *table, size_t column) {
    enum { ROWS_SEARCHED = 1000 };
    bool is_listed = *table->columns.items[column] != '\0';
    for (size_t row = 0; !is_listed && row < table->row_count && row < ROWS_SEARCHED; row++)
        is_listed = *table_cell(table, row, column) != '\0';
    return is_listed;
}

static bool refuse_name(const TextTable *table, const char *name, Error *error) {
    Arena scratch = {0};
    Names names = {0};
    for (size_t column = 0; column < table->columns.count; column++)
        if (table_column_is_listed(table, column))
            names_add(&names, &scratch, table_column_name(table, column));
    error_at(error, (Place){table->path, table->header_line, 0}, "there is no column `%s`", name);
    error_suggest(error, name, names);
    arena_clear(&scratch);
    return false;
}

bool table_column(const TextTable *table, const char *name, size_t *out_column, Error *error) {
    ColumnMatches matches = find_matches(table->columns, name, text_equal);
    if (matches.first == NOT_FOUND)
        matches = find_matches(table->columns, name, text_equal_any_case);
    if (matches.first == NOT_FOUND)
        matches = find_matches(table->cells->labels, name, text_equal_any_case);
    if (matches.first == NOT_FOUND &&
        column_position_in(name) < table->columns.count - table->cells->key_part_count)
        matches.first = column_position_in(name);
    *out_column = matches.first;
    if (matches.first >= table->columns.count)
        return refuse_name(table, name, error);
    if (matches.second == NOT_FOUND)
        return true;
    error_at(error, (Place){table->path, table->header_line, matches.second + 1},
             "the header names `%s` twice, in columns %zu and %zu", name, matches.first + 1,
             matches.second + 1);
    return error_hint(error, "name the one you mean by its position: `column %zu` or `column %zu`",
                      matches.first + 1, matches.second + 1);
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
