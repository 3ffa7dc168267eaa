/* The data tables of datasets and stimuli, in the database, which has a row for each of their
 * columns. The schema calls such a table a part. */
#pragma once

#include "data/tables/data_table.h"
#include "study/store/database.h"
#include "study/store/stored_name_lists.h"

#include <sha2.h>

typedef enum { OF_DATASET, OF_STIMULUS } TablesOwner;

/* `id` is that of the dataset or the stimulus. */
void stored_tables_write(Database *database, TablesOwner owner, int64_t id,
                         const DataTables *tables);

/* `only` is a table's name, or NULL for all. */
DataTables stored_tables_read(Database *database, TablesOwner owner, int64_t id, const char *only,
                              Arena *arena);

/* Adds the tables to a hash. Numbers count to about six digits, so that another machine's last
 * digits are not taken for a change. Databases hold these hashes, so this must never change. */
void stored_tables_hash(const DataTables *tables, SHA2_CTX *hash);
