#include "analysis/frame_from_table.h"

#include "data/tables/numbers.h"

#include <string.h>

static void read_texts(const TextTable *table, size_t column, const Error *why,
                       DataFrameColumn *series, Arena *arena) {
    size_t numbers = 0;
    size_t present = 0;
    series->numbers = NULL;
    series->texts = ARENA_NEW(arena, const char *, table->row_count);
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        series->texts[row] = !*cell || text_equal(cell, "NA") ? NULL : cell;
        present += !cell_is_missing(cell);
        numbers += !cell_is_missing(cell) && (cell_to_number(cell, DECIMAL_POINT, &(double){0}) ||
                                              cell_to_number(cell, DECIMAL_COMMA, &(double){0}));
    }
    if (2 * numbers > present)
        series->why_not_numbers = memcpy(ARENA_NEW(arena, Error, 1), why, sizeof *why);
}

bool frame_from_table(const TextTable *table, Names wanted, Arena *arena, DataFrame *out_frame,
                      Error *error) {
    size_t *lines = ARENA_NEW(arena, size_t, table->row_count);
    for (size_t row = 0; row < table->row_count; row++)
        lines[row] = table_line(table, row);
    *out_frame = (DataFrame){.rows = table->row_count, .file = table->path, .lines = lines};
    for (size_t i = 0; i < wanted.count; i++) {
        size_t column = 0;
        if (!table_column(table, wanted.items[i], &column, error))
            return false;
        DataFrameColumn *series = frame_add(out_frame, wanted.items[i], false, arena);
        Error why;
        if (table_numbers(table, column, series->numbers, &why)) {
            const char **spellings = ARENA_NEW(arena, const char *, table->row_count);
            for (size_t row = 0; row < table->row_count; row++)
                spellings[row] = table_cell(table, row, column);
            series_keep_spellings(series, spellings, table->row_count);
            continue;
        }
        error_hint(&why,
                   "mend the cell, or give `--decimal point` or `--decimal comma`; if the column "
                   "is a factor, write factor(%s)",
                   wanted.items[i]);
        read_texts(table, column, &why, series, arena);
    }
    return true;
}
