/* The parts of datasets and stimuli, in the database. */
#pragma once

#include "data/parts.h"
#include "study/store/database.h"

#include <sha2.h>

typedef enum { OF_DATASET, OF_STIMULUS } PartsOwner;

void parts_store(Database *database, PartsOwner owner, int64_t id, const Parts *parts);

/* `only` is a part's name, or NULL for all. */
Parts parts_load(Database *database, PartsOwner owner, int64_t id, const char *only, Arena *arena);

/* To about six digits, so that another machine's last digits do not count as a change. */
void parts_hash(const Parts *parts, SHA2_CTX *hash);

const char *names_to_json(Names names, Arena *arena);
Names names_from_json(const char *json, Arena *arena);
