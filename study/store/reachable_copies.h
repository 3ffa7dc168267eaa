/* Reads who is in a database's backups and rescue files. A database that has been restored from a
 * backup is older than some of them: they may have sessions that it lacks, and know of withdrawals
 * that it does not. Copies that cannot be found or read are passed over. */
#pragma once

#include "study/store/database.h"

typedef struct {
    const char *key; /* of the participant */
    int64_t anchor_utc_ns;
    int64_t next_step; /* how far the participant has got in this copy */
} CopiedSession;

typedef struct {
    const char *path;
    Names withdrawn_keys;
    CopiedSession *sessions;
    size_t session_count;
} ReachableCopy;

typedef struct {
    ReachableCopy *items; /* rescue files beside the database first; in each place, the newest */
    size_t count;
} ReachableCopies;

/* They include the backups of rescue files in which recording went on. */
ReachableCopies reachable_copies_read(Database *database, Arena *arena);
