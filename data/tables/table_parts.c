#include "data/tables/table_parts.h"

#include "data/tables/decimal_mark.h"
#include "data/tables/table_cells.h"

static TextTable with_room(const TextTable *table, size_t columns, size_t rows, Arena *arena) {
    TextTable part = *table;
    part.row_count = 0;
    part.cells = ARENA_NEW(arena, struct TableCells, 1);
    part.cells->mark = table_file_mark(table); /* the cells that show it may be left behind */
    *part.cells = *table->cells;
    part.cells->offsets = ARENA_NEW(arena, uint32_t *, columns);
    part.cells->lines = ARENA_NEW(arena, uint32_t, rows);
    for (size_t column = 0; column < columns; column++)
        part.cells->offsets[column] = ARENA_NEW(arena, uint32_t, rows);
    return part;
}

TextTable table_keep_rows(const TextTable *table, const bool *keep, Arena *arena) {
    size_t count = 0;
    for (size_t row = 0; row < table->row_count; row++)
        count += keep[row];
    TextTable part = with_room(table, table->columns.count, count, arena);
    part.cells->chars = table->cells->chars;
    part.cells->labels = table->cells->labels;
    part.cells->key_part_count = table->cells->key_part_count;
    for (size_t row = 0; row < table->row_count; row++) {
        if (!keep[row])
            continue;
        for (size_t column = 0; column < table->columns.count; column++)
            part.cells->offsets[column][part.row_count] = table->cells->offsets[column][row];
        part.cells->lines[part.row_count++] = (uint32_t)table_line(table, row);
    }
    return part;
}

/* Returns where it starts. */
static uint32_t append(char **chars, size_t *length, const char *text, Arena *arena) {
    uint32_t start = (uint32_t)*length;
    do
        ARENA_PUSH(arena, *chars, *length, *text);
    while (*text++);
    return start;
}

TextTable table_row_as_column(const TextTable *table, size_t row, size_t label_column,
                              Arena *arena) {
    TextTable part = with_room(table, 2, table->columns.count, arena);
    part.columns = (Names){0};
    part.cells->positions = (Names){0};
    names_add(&part.columns, arena, "header");
    names_add(&part.columns, arena, table_cell(table, row, label_column));
    char *chars = NULL;
    size_t length = 0;
    for (size_t column = 0; column < table->columns.count; column++) {
        if (column == label_column || !*table->columns.items[column])
            continue;
        part.cells->offsets[0][part.row_count] =
            append(&chars, &length, table->columns.items[column], arena);
        part.cells->offsets[1][part.row_count] =
            append(&chars, &length, table_cell(table, row, column), arena);
        part.cells->lines[part.row_count++] = (uint32_t)table_line(table, row);
    }
    part.cells->chars = chars;
    return part;
}
