/* Writes RFC 4180 CSV in UTF-8, the same under every locale. A row reaches the stream when it ends,
 * and a failure shows in ferror. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    const char *line_end;
    bool in_row;
    bool semicolons; /* and decimal commas, for the spreadsheets of countries that write them */
    size_t used;
    char row[1024]; /* a longer one is written in parts */
} CsvWriter;

/* NULL is an empty cell. Text that a spreadsheet would run as a formula gets a leading '. */
void csv_put_text(CsvWriter *csv, const char *text);
bool csv_defuses(const char *text);
void csv_put_integer(CsvWriter *csv, int64_t number);

/* NAN is an empty cell. With 0 decimals, as many as it takes to read back the same number. */
void csv_put_real(CsvWriter *csv, double number, int decimals);
void csv_end_row(CsvWriter *csv);

/* One or more cells of text as they are written, for those that many rows repeat. Start from {0}.
 */
typedef struct {
    const char *chars;
    size_t length;
} CsvCells;

void csv_cells_add(CsvCells *cells, const char *text, bool semicolons, Arena *arena);
void csv_put_cells(CsvWriter *csv, CsvCells cells);
