/* Datasets in the database, each with its tables, assets, measures and polygons. A dataset is
 * stored with the first version of the protocol that has it, and again whenever it changes. */
#pragma once

#include "study/store/database.h"
#include "technique/dataset.h"

/* The id of the latest dataset of this name, or 0. */
int64_t stored_dataset_find(Database *database, const char *name);

/* Whether the latest dataset of this name has the same contents. */
bool stored_dataset_matches(Database *database, const char *name, const Dataset *dataset);

/* Inside a transaction. */
void stored_dataset_write(Database *database, int64_t protocol_id, const char *name,
                          const Dataset *dataset);

/* If it cannot be read, the database fails, and the result must not be used. */
Dataset stored_dataset_read(Database *database, int64_t id, Arena *arena);
