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
} Column;

typedef struct {
    const char *name;
    const Column *columns; /* ends with a NULL name */
    const char *source;    /* from FROM on */
} Sheet;

/* Ends with NULL. */
const Sheet *const *sheets_all(void);
const Sheet *sheet_trials(void);
const Sheet *sheet_answers(void);

/* The columns that say whose a part is, and last the owner's id. */
const Sheet *sheet_of_owners(bool of_trials);

/* The sheet's columns with the factors filled in. Ends with a NULL name. */
Column *sheet_columns(const Sheet *sheet, Names factors, Arena *arena);
const char *sheet_query(const Sheet *sheet, Names factors, bool computed, Arena *arena);

/* Whether a factor of this name would clash with a column of trials.csv. */
bool sheets_reserve_name(const char *name);
