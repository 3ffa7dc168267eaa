/* For database.c: connects SQLite to a file, in the way that its folder and its log allow. A
 * failure is left in the database, as that of a statement is. */
#pragma once

#include "study/store/statements.h"

enum { BUSY_TIMEOUT_MS = 10000 };

/* How a connection reaches the file. */
typedef struct {
    const char *uri_options;
    bool without_locks; /* the index of the write-ahead log is then kept in memory */
} FileAccess;

/* These two close any connection that the database has. A temporary database spills to the disk
 * only if the database's folder can be written. */
FileAccess file_connection_open(Database *database, bool only_reads);
void file_connection_open_temporary(Database *database, FileAccess access);

void file_connection_close(Database *database);

/* The URI by which the database's file is reached in that way. */
const char *file_connection_uri(Database *database, FileAccess access);

/* Closing a connection copies the write-ahead log into the file. That is off until it is known
 * that the file may be changed. */
void file_connection_allow_checkpoint_on_close(Database *database, bool allowed);
