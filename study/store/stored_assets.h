/* The assets of datasets and stimuli, in the database. The bytes of each are stored once, under
 * their hash, and every dataset or stimulus that has the asset refers to that. */
#pragma once

#include "study/store/stored_tables.h"
#include "technique/asset.h"

/* An SQL expression: the hash of the first picture of the stimulus `m`, or NULL. */
#define STIMULUS_PICTURE_SHA256_SQL                                                                \
    "(SELECT sha256 FROM stimulus_assets WHERE stimulus_id = m.id AND kind = 'picture' "           \
    "ORDER BY position)"

/* The hash of each asset's bytes, in order. */
Names stored_assets_hashes(const Assets *assets, Arena *arena);

/* `id` is that of the dataset or the stimulus, and `hashes` are from stored_assets_hashes. */
void stored_assets_write(Database *database, TablesOwner owner, int64_t id, const Assets *assets,
                         Names hashes);

Assets stored_assets_read(Database *database, TablesOwner owner, int64_t id, Arena *arena);
