/* The sheets of a workbook, as xlsx.c and ods.c read them. GDAL's drivers are not used, because
 * they lose what formats mean: booleans, percentages, leading zeros, durations and merged cells. */
#pragma once

#include "data/archive.h"
#include "data/tables/cell_grid.h"

typedef struct {
    size_t row, column, last_row;
} MergedCells;

typedef struct {
    const char *name;
    bool is_hidden;
    CellGrid grid;
    MergedCells *merges; /* those that span several rows */
    size_t merge_count;
    size_t hidden_row_count;     /* that have a filled cell */
    const char *uncomputed_cell; /* the first formula whose value was not saved, or NULL */
    const char *error_cell;      /* the first whose value is an error, such as #DIV/0!, or NULL */
} Sheet;

typedef struct {
    Sheet *items;
    size_t count;
} Sheets;

/* `wanted`, which may be NULL, is a sheet's name or number. If it is given, the others may be left
 * empty. */
bool xlsx_read(Archive *archive, const char *wanted, Arena *arena, Sheets *out_sheets,
               Error *error);
bool ods_read(Archive *archive, Arena *arena, Sheets *out_sheets, Error *error);

/* A name wins over a number, which counts the sheets that are not hidden from 1. NULL if there is
 * no such sheet. */
Sheet *sheets_find(const Sheets *sheets, const char *wanted);
