/* The parts of datasets and stimuli, in the database. */
#pragma once

#include "data/tables/data_table.h"
#include "study/store/database.h"

#include <sha2.h>

typedef enum { OF_DATASET, OF_STIMULUS } TablesOwner;

void stored_tables_write(Database *database, TablesOwner owner, int64_t id,
                         const DataTables *parts);

/* `only` is a part's name, or NULL for all. */
DataTables stored_tables_read(Database *database, TablesOwner owner, int64_t id, const char *only,
                              Arena *arena);

/* To about six digits, so that another machine's last digits do not count as a change. */
void stored_tables_hash(const DataTables *parts, SHA2_CTX *hash);

const char *names_to_json(Names names, Arena *arena);
Names names_from_json(const char *json, Arena *arena);
