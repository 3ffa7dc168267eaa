/* Datasets in the database, each with its tables, assets, measures and polygons. A dataset is
 * stored with the first version of the protocol that has it, and again whenever it changes. */
#pragma once

#include "study/store/database.h"
#include "technique/dataset.h"

/* The id of the dataset of this name in the latest version that has one, or 0. */
int64_t stored_dataset_find(Database *database, const char *name);

/* Whether that dataset has the same contents. */
bool stored_dataset_matches(Database *database, const char *name, const Dataset *dataset);

/* The same, but for the centres of areas on both sides of 180 degrees, which version 0.1.0 put in
 * the middle of a world map. */
bool stored_dataset_is_of_same_files(Database *database, const char *name, const Dataset *dataset);

/* Inside a transaction: makes the dataset part of a new version, and stores it if it has changed.
 */
void stored_dataset_write(Database *database, int64_t protocol_id, const char *name,
                          const Dataset *dataset);

typedef struct {
    int64_t id;
    const char *name;
    const char *contents; /* equal for datasets with the same contents, also in another file */
} DatasetIdentity;

typedef struct {
    DatasetIdentity *items;
    size_t count;
} DatasetIdentities;

DatasetIdentity stored_dataset_identity(Database *database, int64_t id, Arena *arena);
DatasetIdentities stored_datasets_of_version(Database *database, int64_t protocol_id, Arena *arena);

/* If it cannot be read, the database fails, and the result must not be used. */
Dataset stored_dataset_read(Database *database, int64_t id, Arena *arena);
