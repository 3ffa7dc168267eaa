#include "data/tables/cell_grid.h"

#include "data/archive.h"

#include <stdlib.h>
#include <string.h>

size_t cell_grid_keep_text(CellGrid *grid, const char *text) {
    size_t offset = grid->char_count;
    size_t size = strlen(text) + 1;
    grid->char_count += size;
    grid->chars = arena_reserve(grid->arena, grid->chars, grid->char_count, 1);
    return (size_t)(text_trim(memcpy(grid->chars + offset, text, size)) - grid->chars);
}

bool cell_grid_add(CellGrid *grid, size_t row, size_t column, size_t text) {
    if (!grid->chars[text])
        return !grid->overflowed;
    if (row >= GRID_MAX_ROWS || column >= GRID_MAX_COLUMNS || grid->cell_count == GRID_MAX_CELLS)
        grid->overflowed = true;
    else
        ARENA_PUSH(grid->arena, grid->cells, grid->cell_count,
                   (GridCell){.row = (uint32_t)row, .column = (uint32_t)column, .text = text});
    return !grid->overflowed;
}

static int compare_places(const void *left, const void *right) {
    const GridCell *a = left;
    const GridCell *b = right;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    return (a->column > b->column) - (a->column < b->column);
}

void cell_grid_sort(CellGrid *grid) {
    size_t sorted = 1;
    while (sorted < grid->cell_count &&
           compare_places(&grid->cells[sorted - 1], &grid->cells[sorted]) <= 0)
        sorted++;
    if (sorted < grid->cell_count)
        qsort(grid->cells, grid->cell_count, sizeof *grid->cells, compare_places);
}

const GridCell *cell_grid_find(const CellGrid *grid, size_t count, size_t row, size_t column) {
    if (count == 0 || row >= GRID_MAX_ROWS || column >= GRID_MAX_COLUMNS)
        return NULL;
    GridCell key = {.row = (uint32_t)row, .column = (uint32_t)column};
    return bsearch(&key, grid->cells, count, sizeof key, compare_places);
}

/* Without room, it only counts. */
typedef struct {
    char *room;
    size_t length;
} CsvOutput;

static void put_repeated(CsvOutput *output, char character, size_t count) {
    if (output->room)
        memset(output->room + output->length, character, count);
    output->length += count;
}

static void put_cell(CsvOutput *output, const char *text) {
    bool is_quoted = strpbrk(text, ",\"\n\r") != NULL;
    put_repeated(output, '"', is_quoted);
    for (; *text; text++)
        put_repeated(output, *text, *text == '"' ? 2 : 1);
    put_repeated(output, '"', is_quoted);
}

static void put_rows(const CellGrid *grid, CsvOutput *output) {
    size_t last_column = 0;
    for (size_t i = 0; i < grid->cell_count; i++)
        last_column = grid->cells[i].column > last_column ? grid->cells[i].column : last_column;
    size_t row = 0;
    size_t column = 0;
    for (size_t i = 0; i < grid->cell_count && output->length <= ARCHIVE_MAX_UNPACKED_BYTES; i++) {
        const GridCell *cell = &grid->cells[i];
        put_repeated(output, '\n', cell->row - row);
        put_repeated(output, ',', cell->column - column);
        put_cell(output, cell_grid_text(grid, cell));
        row = cell->row;
        column = cell->column;
        if (i + 1 == grid->cell_count || cell[1].row != row) {
            put_repeated(output, ',', last_column - column);
            column = 0;
        }
    }
    put_repeated(output, '\n', 1);
}

bool cell_grid_to_csv(const CellGrid *grid, const char *path, Arena *arena, Text *out_csv,
                      Error *error) {
    for (size_t i = 1; i < grid->cell_count; i++)
        if (compare_places(&grid->cells[i - 1], &grid->cells[i]) == 0)
            return error_at(error,
                            (Place){.file = path,
                                    .line = grid->cells[i].row + (size_t)1,
                                    .column = grid->cells[i].column + (size_t)1},
                            "this cell is given twice");
    CsvOutput output = {0};
    if (!grid->overflowed)
        put_rows(grid, &output);
    if (grid->overflowed || output.length > ARCHIVE_MAX_UNPACKED_BYTES) {
        error_in(error, path,
                 "this table is too large: the limits are %d rows, %d columns, %d filled cells and "
                 "%zu MB of text",
                 GRID_MAX_ROWS, GRID_MAX_COLUMNS, GRID_MAX_CELLS, ARCHIVE_MAX_UNPACKED_BYTES >> 20);
        return error_hint(error, "delete any stray cell far from the data, or save it as CSV");
    }
    output = (CsvOutput){.room = ARENA_NEW(arena, char, output.length + 1)};
    put_rows(grid, &output);
    *out_csv = (Text){.arena = arena, .chars = output.room, .length = output.length};
    return true;
}

const char *cell_grid_cell_name(size_t row, size_t column, Arena *arena) {
    const char *name = text_format(arena, "%zu", row + 1);
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
        name = text_format(arena, "%c%s", (char)('A' + (rest - 1) % 26), name);
    return name;
}
