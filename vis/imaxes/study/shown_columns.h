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

void columns_show(Stimulus *stimulus, const ColumnList *shown, Arena *arena);
ColumnList columns_shown(const Stimulus *stimulus);
