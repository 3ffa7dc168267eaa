/* Erases a participant from one file, which may be a copy in an older format. That takes two steps.
 * Deleting overwrites their rows, but a page that was once split can still hold old copies of them,
 * and so can the write-ahead log. Rebuilding the file drops those. */
#pragma once

#include "study/store/database.h"

/* Inside a transaction. Their row keeps only its key, its kind and its slot. */
void erasure_delete_rows(Database *database, int64_t participant_id);

/* Outside a transaction. Fails if another program is still reading the file after `wait_ms`. */
bool erasure_rebuild_file(Database *database, int wait_ms, Error *error);

/* Both steps, for those in the copy at `path` who have one of these keys. */
bool erasure_apply_to_copy(const char *path, Names keys, int wait_ms, Error *error);
