/* How the commands that write to a study's database open it. */
#pragma once

#include "app/commands/command_line.h"
#include "study/store/database.h"

/* Prints a warning for whatever the backups and rescue files know and the database does not.
 * Returns the last of them, or NULL. */
const char *warn_if_copies_are_newer(Database *database, Arena *arena);

/* As database_open, and tells the user if that upgraded the file. It also carries out the
 * withdrawals that are unfinished, or that only the file's copies know of. */
Database *open_database_to_write(const char *path, DatabaseMode mode, Error *error);

/* For `run` and `simulate`: loads the protocol that the operand names, and opens the file --db to
 * record under it. Without --amend, a study that has begun keeps the edition of the bundled
 * protocol and data that is in its database, and any other change is refused. With --amend, the
 * caller stores the amendment once the run has started. Returns NULL on failure. */
Database *open_study_to_record(CommandContext *context, const Protocol **out_protocol);

/* Prints the corrections that earlier participants went without.
 * Returns a sentence about those corrections for the console, or NULL. */
const char *warn_of_corrections(Database *database, const Protocol *protocol, Arena *arena);
