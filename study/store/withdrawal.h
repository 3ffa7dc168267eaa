/* Participants who leave a study. Either way, their slot is the next to be given out. */
#pragma once

#include "study/store/database.h"

/* Their data stays, marked. `reason` may be NULL. */
bool participant_exclude(Database *database, const char *name, const char *reason, size_t *out_slot,
                         Error *error);

/* Erases their ID and all that was recorded of them, from the file, its free pages and its journal.
 */
bool participant_withdraw(Database *database, const char *name, size_t *out_slot, Error *error);

/* The steps of that, for merging. The first two go inside a transaction, and the last after it. */
void withdrawal_delete_recordings(Database *database, int64_t participant_row);
void withdrawal_mark_withdrawn(Database *database, int64_t participant_row);
bool withdrawal_scrub(Database *database, Error *error);

/* The tables that hold a participant's recordings, each after those that it refers to. `rows`
 * selects one participant's, given their row as ?1. */
typedef struct {
    const char *table, *rows;
    const char *key; /* the column by which other tables refer to it, or NULL */
} Recording;

/* Ends with a NULL table. */
const Recording *recordings_all(void);
