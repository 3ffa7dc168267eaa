/* What a database has missed if it was restored from a backup, as its other copies tell. */
#pragma once

#include "study/store/database.h"

/* Outside a transaction: erases whoever has withdrawn according to a backup or a rescue file, from
 * the database and from the copies. Call withdrawal_finish next. `out_notes` says what was done. */
bool restored_file_take_withdrawals(Database *database, Arena *arena, Names *out_notes,
                                    Error *error);

/* Changes nothing. There is a warning for each participant who has withdrawn according to a copy,
 * and one if copies have sessions that the database lacks. Each gives the command to run. */
Names restored_file_warnings(Database *database, Arena *arena);
