#include "data/tables/top_rows.h"

#include "data/tables/cell_numbers.h"
#include "data/tables/text_table.h"

#include <string.h>

enum { TOP_LINES = 128, ROWS_JUDGED = 24 };

CellKind cell_kind(const char *cell) {
    if (!*cell)
        return CELL_EMPTY;
    if (strspn(cell, "0123456789") == 4 && !cell[4] && strcmp(cell, "1800") >= 0 &&
        strcmp(cell, "2100") <= 0)
        return CELL_YEAR;
    if (cell_has_number(cell) || cell_truth(cell) >= 0)
        return CELL_NUMBER;
    return cell_is_missing(cell) || cell_is_shorthand(cell) ? CELL_MISSING : CELL_WORD;
}

/* The length of the text's first lines, not counting those that a spreadsheet would show empty. */
static size_t length_of_top(const char *text, size_t lines) {
    const char *end = text;
    while (*end && lines > 0) {
        size_t length = strcspn(end, "\r\n");
        lines -= strspn(end, ",;|\t\" ") < length;
        end += length + (end[length] != '\0');
    }
    return (size_t)(end - text);
}

TopRows top_rows_read(const TableFile *file, char delimiter, size_t first_line, Arena *arena) {
    TableFile top = *file;
    top.length = length_of_top(file->text, first_line + TOP_LINES);
    top.text = memcpy(ARENA_NEW(arena, char, top.length + 1), file->text, top.length);
    RecordReader reader = record_reader_start(&top, delimiter, arena);
    TopRows rows = {.items = ARENA_NEW(arena, Record, TOP_LINES),
                    .kinds = ARENA_NEW(arena, CellKind *, TOP_LINES)};
    while (rows.count < TOP_LINES && record_reader_next(&reader)) {
        Record row = reader.record;
        if (row.line < first_line)
            continue;
        /* A longer row is refused, and what is beyond the limit does not bear on the layout. */
        row.count = row.count > TABLE_MAX_COLUMNS ? TABLE_MAX_COLUMNS : row.count;
        row.cells = memcpy(ARENA_NEW(arena, const char *, row.count), row.cells,
                           row.count * sizeof(char *));
        rows.kinds[rows.count] = ARENA_NEW(arena, CellKind, row.count);
        for (size_t column = 0; column < row.count; column++)
            rows.kinds[rows.count][column] = cell_kind(row.cells[column]);
        rows.items[rows.count++] = row;
    }
    return rows;
}

CellKind top_rows_kind(const TopRows *rows, size_t row, size_t column) {
    return column < rows->items[row].count ? rows->kinds[row][column] : CELL_EMPTY;
}

RowSpan rows_under(size_t row) {
    return (RowSpan){.first = row + 1, .end = row + 1 + ROWS_JUDGED};
}

KindCounts top_rows_count(const TopRows *rows, RowSpan span, size_t column) {
    KindCounts of_lone_cells = {0};
    KindCounts of_others = {0};
    for (size_t row = span.first; row < span.end && row < rows->count; row++) {
        KindCounts *counts = rows->items[row].filled > 1 ? &of_others : &of_lone_cells;
        counts->of[top_rows_kind(rows, row, column)]++;
        counts->rows++;
    }
    return of_others.rows > 0 ? of_others : of_lone_cells;
}

bool kinds_are_numeric(KindCounts counts) {
    return counts.of[CELL_NUMBER] + counts.of[CELL_YEAR] > counts.of[CELL_WORD];
}

bool top_rows_have(const TopRows *rows, RowSpan span, size_t column, const char *text) {
    for (size_t row = span.first; row < span.end && row < rows->count; row++)
        if (text_equal(record_cell(&rows->items[row], column), text))
            return true;
    return false;
}
