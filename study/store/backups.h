/* The backups that are made after each sitting. Those of study.db go into the folder study-backups
 * beside it, and also into a second folder if the database has been given one.
 *
 * Each folder keeps the newest three, and the last of each of the latest five days that have any.
 * An older one is also kept if it has a session that the database lacks. */
#pragma once

#include "study/store/database.h"

/* The file remembers the folder, which must exist. NULL makes it forget. */
bool backups_set_second_folder(Database *database, const char *folder, Error *error);

/* NULL if there is none. */
const char *backups_second_folder(Database *database, Arena *arena);

/* Outside a transaction. `out_paths` lists the backups that were made and verified. False if any
 * could not be, which leaves the database and the earlier backups as they were. */
bool backups_make(Database *database, Arena *arena, Names *out_paths, Error *error);
