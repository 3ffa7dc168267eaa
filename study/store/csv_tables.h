/* The tables that analysts get. Each is defined once, here, and becomes a CSV file, a view called
 * NAME_csv in the database, and rows of the dictionary. Columns are a promise: add, never change.
 */
#pragma once

#include "base/text.h"

typedef struct {
    const char *name, *unit, *description;
    const char *sql; /* NULL stands for a column for each factor */
    int decimals;    /* of real numbers; 0 for as many as it takes */
    bool computed;   /* by measures.h, so that the views, which any program can read, lack it */
} CsvColumn;

typedef struct {
    const char *name;
    const CsvColumn *columns; /* ends with a NULL name */
    const char *source;       /* from FROM on */
} CsvTable;

/* Ends with NULL. */
const CsvTable *const *csv_tables_all(void);
const CsvTable *csv_table_trials(void);
const CsvTable *csv_table_answers(void);

/* The columns that say whose a part is, and last the owner's id. */
const CsvTable *csv_table_of_owners(bool of_trials);

/* The sheet's columns with the factors filled in. Ends with a NULL name. */
CsvColumn *csv_table_columns(const CsvTable *sheet, Names factors, Arena *arena);
const char *csv_table_query(const CsvTable *sheet, Names factors, bool computed, Arena *arena);
