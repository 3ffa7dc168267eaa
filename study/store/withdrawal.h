/* Takes participants out of a study, by excluding them or by withdrawing them. Either frees their
 * slot for the next participant.
 *
 * A withdrawal first deletes the rows, and notes in the same transaction what is left to do: to
 * rebuild the file, and to erase from its backups, its rescue files and the copies that an upgrade
 * kept. Whatever a reader, a missing drive or a kill prevents is done by withdrawal_finish later.
 */
#pragma once

#include "study/store/database.h"
#include "study/store/withdrawal_report.h"

/* Their data stays, marked as excluded. `reason` may be NULL. */
bool participant_exclude(Database *database, const char *name, const char *reason, size_t *out_slot,
                         Error *error);

/* Erases their ID and all that was recorded of them. If that was left unfinished, it can be
 * repeated with the same ID. */
bool participant_withdraw(Database *database, const char *name, size_t *out_slot, Error *error);

/* The two steps of that, for merging. The first goes inside a transaction, and the second ends it.
 * If the second fails after committing, its error says where the data may remain. */
void withdrawal_erase(Database *database, int64_t participant_id);
bool withdrawal_commit(Database *database, Error *error);

/* Outside a transaction: does what earlier withdrawals have left, if anything. A copy whose folder
 * is missing is not a failure. `out_note`, if not NULL, gets a sentence if something was finished,
 * and otherwise NULL. */
bool withdrawal_finish(Database *database, const char **out_note, Error *error);
