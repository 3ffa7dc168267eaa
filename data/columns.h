/* A table of number and category columns, as the part `table` of a dataset or a stimulus.
 *
 * A stimulus may add the part `columns`, which lists the ones that its trial shows, in order. */
#pragma once

#include "data/numbers.h"
#include "data/stimulus.h"

enum { MOST_COLUMNS = 48, MOST_CATEGORIES = 32, MOST_TABLE_ROWS = 1000 * 1000 };

typedef struct {
    Names wanted;     /* none for all that can be shown */
    Names categories; /* columns to read as categories even if they hold numbers */
    DecimalMark mark;
} ColumnsDesc;

/* Adds the part, and notes on what was left out. On failure it blames a setting of the source. */
bool columns_from_table(const Table *table, const ColumnsDesc *desc, Arena *arena, Dataset *dataset,
                        Error *error);

/* Positions among a table's attributes. */
typedef struct {
    size_t items[MOST_COLUMNS];
    size_t count;
} ColumnList;

/* NOT_FOUND if there is none of that name. */
size_t column_named(const Part *table, const char *name);

/* The same, with an error that blames `setting`. */
bool column_find(const Part *table, const char *name, const char *setting, size_t *out_column,
                 Error *error);

/* The least and greatest value; backwards if there is none. */
Range column_extent(const Attribute *column, size_t rows);

void columns_show(Stimulus *stimulus, const ColumnList *shown, Arena *arena);
ColumnList columns_shown(const Stimulus *stimulus);
