/* The first rows of a file, from which its delimiter and its layout are judged. */
#pragma once

#include "data/tables/record_reader.h"

typedef enum {
    CELL_EMPTY,
    CELL_MISSING, /* NA, or an office's shorthand */
    CELL_YEAR,    /* a number, but often the name of a column */
    CELL_NUMBER,
    CELL_WORD,
} CellKind;

CellKind cell_kind(const char *cell);

typedef struct {
    Record *items; /* none is blank */
    size_t count;
    CellKind **kinds; /* of each row's cells */
} TopRows;

/* Reads a copy, and leaves the file's text as it is. The rows start at `first_line`. */
TopRows top_rows_read(const TableFile *file, char delimiter, size_t first_line, Arena *arena);

CellKind top_rows_kind(const TopRows *rows, size_t row, size_t column);

/* Rows from `first` up to but not including `end`, which may lie beyond the last. */
typedef struct {
    size_t first, end;
} RowSpan;

/* The rows under this one that tell what its columns hold. */
RowSpan rows_under(size_t row);

/* How many cells of each kind a column has. */
typedef struct {
    size_t of[CELL_WORD + 1];
    size_t rows;
} KindCounts;

/* Rows with one cell filled are left out, unless all are so: they may be titles or notes. */
KindCounts top_rows_count(const TopRows *rows, RowSpan span, size_t column);

/* More numbers than words. */
bool kinds_are_numeric(KindCounts counts);

/* Whether a column has this text in one of the rows. */
bool top_rows_have(const TopRows *rows, RowSpan span, size_t column, const char *text);
