/* How the commands that write to a study's database open it. */
#pragma once

#include "app/commands/command_line.h"
#include "study/store/database.h"

/* As database_open, and tells the user if that upgraded the file. */
Database *open_database_to_write(const char *path, DatabaseMode mode, Error *error);

/* For `run` and `simulate`: loads the protocol that the operand names, and opens the file --db to
 * record under it. Without --amend, a study that has begun keeps the edition of the bundled
 * protocol and data that is in its database, and any other change is refused. With --amend, the
 * caller stores the amendment once the run has started. Returns NULL on failure. */
Database *open_study_to_record(CommandContext *context, const Protocol **out_protocol);
