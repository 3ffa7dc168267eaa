/* Opens and closes a study's SQLite file. statements.h has what can be done in between.
 *
 * Whatever the format of the file, the caller sees the latest. A file of an older format is
 * upgraded if it is opened for writing, once a copy of it has been kept. If it is opened for
 * reading, it is left as it is. */
#pragma once

#include "study/store/statements.h"

typedef enum {
    DATABASE_READ,      /* safe while another process records */
    DATABASE_RECORD,    /* creates the file if need be, and shuts other writers out */
    DATABASE_EDIT,      /* the same, but opening a file of the latest format changes no byte */
    DATABASE_EDIT_COPY, /* the same, for the copy that an upgrade kept, which keeps its format */
} DatabaseMode;

/* A file that is not ours, or is from a newer version, is refused and left as it is. */
Database *database_open(const char *path, DatabaseMode mode, Error *error);

/* Takes NULL too. A transaction that is still open is rolled back. */
void database_close(Database *database);
