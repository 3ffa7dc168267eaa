/* The tables whose rows belong to the rows of one root table, such as all that was recorded of a
 * participant. They are found by following the schema's foreign keys, so merging and withdrawal
 * need no list of tables, and work on any format. */
#pragma once

#include "study/store/statements.h"

/* A column that holds the `id` of another table. */
typedef struct {
    const char *column, *table;
} ForeignKey;

typedef struct {
    const char *name;
    const char *condition; /* SQL that selects the rows, given the root's parameter as ?1 */
    const char *count_sql, *delete_sql; /* statements on those rows */
    ForeignKey *keys;
    size_t key_count;
} DependentTable;

/* The root is the first. Every other table comes after the one through which it is selected. */
typedef struct {
    DependentTable *items;
    size_t count;
} DependentTables;

/* `condition` selects rows of the root, and may use ?1. The database must be open for writing, and
 * the result lasts as long as it does. */
DependentTables dependent_tables_find(Database *database, const char *root, const char *condition);

/* Those of one participant, whose id is ?1. */
DependentTables dependent_tables_of_participant(Database *database);

/* The table's position, or NOT_FOUND. */
size_t dependent_tables_position(DependentTables tables, const char *name);

/* Takes out of `tables` those that are among `unwanted`. */
void dependent_tables_remove(DependentTables *tables, DependentTables unwanted);

/* Inside a transaction: deletes the selected rows of every table but the root. */
void dependent_tables_delete_rows(Database *database, DependentTables tables, int64_t parameter);
