/* Opens and closes a study's SQLite file. statements.h has what can be done in between.
 *
 * Whatever the format of the file, the caller sees the latest. A file of an older format is
 * upgraded if it is opened for writing, once a copy of it has been kept. If it is opened for
 * reading, it is left as it is.
 *
 * A study's file stays in SQLite's write-ahead mode, in which a reader never blocks a writer. New
 * data goes to a log beside it, NAME-wal, until a checkpoint copies it into the file. */
#pragma once

#include "study/store/statements.h"

typedef enum {
    DATABASE_READ,      /* safe while another process records */
    DATABASE_RECORD,    /* creates the file if need be, and shuts other writers out */
    DATABASE_EDIT,      /* the same, but opening a file of the latest format changes no byte */
    DATABASE_EDIT_COPY, /* the same, for a backup or another copy, which keeps its format */
} DatabaseMode;

/* A file that is not ours, or is from a newer version, is refused and left as it is. */
Database *database_open(const char *path, DatabaseMode mode, Error *error);

/* Outside a transaction: empties the log into the file. True if the file alone then holds
 * everything. False if a reader is still in the way after `wait_ms`, or if the file is no longer in
 * its place or cannot be written. None of these loses data, or counts as a failed statement. */
bool database_checkpoint(Database *database, int wait_ms);

/* An empty temporary database, whose file has no name and is in the folder of `beside`. */
Database *database_open_temporary(const Database *beside);

/* Closes the database's file, and goes on recording to another one. */
bool database_switch_to(Database *database, const char *path, Error *error);

/* Takes NULL too. A transaction that is still open is rolled back. */
void database_close(Database *database);
