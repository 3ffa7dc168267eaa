/* Writes a database to a new file, which gets its name only once it has been checked and is on the
 * disk. The copy needs no write-ahead log, so any program can read it, even from read-only media.
 */
#pragma once

#include "study/store/database.h"

#define PARTIAL_COPY_SUFFIX ".partial"

/* Outside a transaction. The copy is opened again, and must pass SQLite's integrity check and have
 * as many rows in each table as `source`. It gets the given permissions of an OsFileStatus. */
bool verified_copy_write(Database *source, const char *path, unsigned permissions, Error *error);

/* Removes a database, with any journal or log that it has. */
void database_files_remove(const char *path);
