/* One table of the US Forest Inventory, with the columns that are wanted of it read and checked. */
#pragma once

#include "data/tables/table_reader.h"
#include "vis/wedges/study/forest_load.h"

enum { MAX_INVENTORY_FIELDS = 12 };

typedef struct {
    const char *name;
    enum {
        FIELD_REQUIRED,  /* in every row */
        FIELD_WITH_GAPS, /* the column must be there, but cells may be empty */
        FIELD_OPTIONAL,
    } need;
    Range limits;
} InventoryField;

typedef struct {
    TextTable table;
    size_t key;        /* a column of text */
    const char **keys; /* its cells; long numbers without what a spreadsheet adds to them */
    double *numbers[MAX_INVENTORY_FIELDS]; /* for each field; NAN where missing */
} InventoryTable;

/* Reads the file that a setting names, and blames that setting. */
bool inventory_table_read(const ForestLoad *load, const char *setting, const char *key,
                          const InventoryField *fields, size_t count, InventoryTable *out_table);
