/* Keeps a write-ahead log away from a file that it does not belong to.
 *
 * A killed session leaves NAME-wal. If a backup is then copied over NAME, SQLite applies the log to
 * it all the same, and corrupts it. So each of our transactions rewrites the table commit_stamp,
 * and a log is used only if the file has a stamp that the log starts from or arrives at. A log that
 * has no stamps, as that of another program, is left to SQLite. */
#pragma once

#include "base/text.h"

/* Call this before SQLite reads the file. A stale log is renamed to NAME-wal.stale, and a note on
 * stderr says so. False if one is still in the way. `is_locked` says that the caller holds the
 * file's lock for writing. */
bool stale_log_set_aside(const char *path, bool is_locked, Error *error);

/* The paths of those that have been set aside. */
Names stale_logs_find(const char *path, Arena *arena);
