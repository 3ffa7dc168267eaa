/* The CSV files of parts: one for each name, such as trial_tiles or dataset_rows. */
#pragma once

#include "data/tables/csv_writer.h"
#include "study/store/csv_tables.h"
#include "study/store/stored_tables.h"

typedef struct {
    const char *name, *part;
    TablesOwner owner;
    CsvColumn *columns; /* the owner's, and then any that a part of this name has */
    size_t key_count;
    Names attributes;
} DataTableCsv;

/* Ends with a NULL name. */
DataTableCsv *data_table_csv_find(Database *database, Arena *arena);

/* Returns the number of rows. */
size_t data_table_csv_write(Database *database, const DataTableCsv *sheet, CsvWriter *csv);

void csv_put_column(CsvWriter *csv, sqlite3_stmt *row, int column, int decimals);
