/* Which columns of its table a trial shows, and in what order. A stimulus lists them in its table
 * `columns`. Without that list, it shows them all. */
#pragma once

#include "data/tables/typed_columns.h"
#include "technique/stimulus.h"

/* Positions among a table's columns. */
typedef struct {
    size_t items[MAX_COLUMNS];
    size_t count;
} ColumnList;

void shown_columns_set(Stimulus *stimulus, const ColumnList *shown, Arena *arena);

/* Entries of the list that name no column of the table are left out. */
ColumnList shown_columns_of(const Stimulus *stimulus);
