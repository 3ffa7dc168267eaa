/* Copies rows from one database to another, with all the rows that depend on them. A row of the
 * root table that is there already is left as it is. Copying must be inside a transaction. */
#pragma once

#include "study/store/dependent_tables.h"

typedef struct RowCopier RowCopier;

typedef struct {
    int64_t from, into;
} IdPair;

/* The ids that the rows of one small table have in the two files. */
typedef struct {
    IdPair *pairs;
    size_t count;
} IdMap;

void id_map_add(IdMap *map, int64_t from_id, int64_t into_id, Arena *arena);

/* 0 if the map lacks it. */
int64_t id_map_find(const IdMap *map, int64_t from_id);

/* `tables` are those of `into`. The copier lasts as long as `from`. */
RowCopier *row_copier_create(Database *from, Database *into, DependentTables tables);

/* References to `table`, which is not one of the copier's, are changed by this map from now on. */
void row_copier_translate(RowCopier *copier, const char *table, const IdMap *map);

/* Every row keeps its id. `parameter` is for the root's condition. */
void row_copier_copy(RowCopier *copier, int64_t parameter);

/* Copies the root's row `from_id` as the row `into_id`. The rows that depend on it get ids that are
 * free, in the same order, and the references to them follow. */
void row_copier_copy_with_new_ids(RowCopier *copier, int64_t from_id, int64_t into_id);

/* Inserts each row of a query on `from`. The statement is `insert_sql`, the values, and `ending`.
 */
void row_copier_copy_query(Database *from, const char *select_sql, Database *into,
                           const char *insert_sql, const char *ending);
