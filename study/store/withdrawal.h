/* Takes participants out of a study, by excluding them or by withdrawing them. Either frees their
 * slot for the next participant. */
#pragma once

#include "study/store/database.h"

/* Their data stays, marked as excluded. `reason` may be NULL. */
bool participant_exclude(Database *database, const char *name, const char *reason, size_t *out_slot,
                         Error *error);

/* Erases their ID and all that was recorded of them: from the file, its free pages and its journal,
 * and from the copies that were kept when it was upgraded. */
bool participant_withdraw(Database *database, const char *name, size_t *out_slot, Error *error);

/* The two steps of that, for merging. The first goes inside a transaction, and the second ends it.
 * If the second fails after committing, its error says where the data may remain. */
void withdrawal_erase(Database *database, int64_t participant_id);
bool withdrawal_commit(Database *database, Error *error);

/* What to tell the user after a withdrawal about each copy that an upgrade kept. Every sentence
 * starts with a space. Empty if the file was never upgraded. */
const char *withdrawal_describe_copies(Database *database, Arena *arena);
