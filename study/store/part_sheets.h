/* The CSV files of parts: one for each name, such as trial_tiles or dataset_rows. */
#pragma once

#include "data/csv_writer.h"
#include "study/store/sheets.h"
#include "study/store/stored_parts.h"

typedef struct {
    const char *name, *part;
    PartsOwner owner;
    Column *columns; /* the owner's, and then any that a part of this name has */
    size_t key_count;
    Names attributes;
} PartSheet;

/* Ends with a NULL name. */
PartSheet *part_sheets_find(Database *database, Arena *arena);

/* Returns the number of rows. */
size_t part_sheet_write(Database *database, const PartSheet *sheet, CsvWriter *csv);

void csv_put_column(CsvWriter *csv, sqlite3_stmt *row, int column, int decimals);
