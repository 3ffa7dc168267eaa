/* Saves a study whose file another program has deleted, moved, replaced or overwritten while it was
 * open. The rescue file is a whole database, from which sessions can be resumed or merged.
 *
 * An overwritten file cannot be read back. So during a sitting the recorder writes everything a
 * second time, to a spare copy that has no name and that no other program can therefore reach. */
#pragma once

#include "study/store/database.h"

/* A temporary copy of the database as it is now. NULL if the disk has no room for one. */
Database *rescue_open_spare(Database *database);

/* Writes the rescue file, and switches `database` to it. It goes into the database's folder, or
 * failing that into the second folder for backups, or else into the user's home folder. `spare` may
 * be NULL. Returns what to tell the user, which is also left in `database->rescue`, or NULL on
 * failure. */
const char *rescue_database(Database *database, Database *spare, Error *error);

/* Between sittings: does that if the file has gone. */
bool rescue_if_displaced(Database *database, Error *error);
