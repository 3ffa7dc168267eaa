/* The filled cells of a workbook's sheet or of JSON records, which become comma-separated text for
 * the table reader. Start from `CellGrid grid = {.arena = arena}`. */
#pragma once

#include "base/text.h"

#include <stdint.h>

enum {
    GRID_MAX_COLUMNS = 16384,
    GRID_MAX_ROWS = 20 * 1000 * 1000,
    GRID_MAX_CELLS = 50 * 1000 * 1000
};

typedef struct {
    uint32_t row, column; /* from 0 */
    size_t text;          /* from cell_grid_keep_text */
} GridCell;

typedef struct {
    Arena *arena;
    GridCell *cells;
    size_t cell_count;
    char *chars;
    size_t char_count;
    bool overflowed; /* a cell was past one of the limits, and was not added */
} CellGrid;

/* Copies a text into the grid, so that any number of cells can have it. */
size_t cell_grid_keep_text(CellGrid *grid, const char *text);

/* In any order. A cell of nothing but spaces is left out. False once the grid has overflowed. */
bool cell_grid_add(CellGrid *grid, size_t row, size_t column, size_t text);

/* By row, and then by column. The functions below need this. */
void cell_grid_sort(CellGrid *grid);

/* Among the first `count` cells; NULL if it is empty. */
const GridCell *cell_grid_find(const CellGrid *grid, size_t count, size_t row, size_t column);

static inline const char *cell_grid_text(const CellGrid *grid, const GridCell *cell) {
    return grid->chars + cell->text;
}

/* One record for each row down to the last filled one. Fails if the grid has overflowed, or the
 * text would pass the limit on unpacked files. */
bool cell_grid_to_csv(const CellGrid *grid, const char *path, Arena *arena, Text *out_csv,
                      Error *error);

/* A cell's name in a spreadsheet, such as "B7". */
const char *cell_grid_cell_name(size_t row, size_t column, Arena *arena);
