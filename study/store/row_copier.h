/* Copies rows from one database to another, with all the rows that depend on them. A row of the
 * root table that is there already is left as it is. Copying must be inside a transaction. */
#pragma once

#include "study/store/dependent_tables.h"

typedef struct RowCopier RowCopier;

/* `tables` are those of `into`. The copier lasts as long as `from`. */
RowCopier *row_copier_create(Database *from, Database *into, DependentTables tables);

/* Every row keeps its id. `parameter` is for the root's condition. */
void row_copier_copy(RowCopier *copier, int64_t parameter);

/* Copies the root's row `from_id` as the row `into_id`. The rows that depend on it get ids that are
 * free, in the same order, and the references to them follow. */
void row_copier_copy_with_new_ids(RowCopier *copier, int64_t from_id, int64_t into_id);
