/* The copy of a database that is kept beside it before it is upgraded to a newer format. That of
 * study.db in format 1 is study.db.format-1. The upgraded file remembers its copies, so that a
 * withdrawal can reach them. */
#pragma once

#include "study/store/statements.h"

/* Outside a transaction: makes the copy, with whatever the write-ahead log holds. It appears only
 * once it is whole. If a file of that name has other contents, as after an interrupted upgrade and
 * further sessions with the older program, it stays, and the copy's name ends in .2, .3 and so on.
 * `out_paths` lists those files, and last the copy. */
bool upgrade_copy_make(Database *database, int format, Names *out_paths, Error *error);

/* Inside the upgrade's transaction. */
void upgrade_copies_record(Database *database, Names paths);

typedef struct {
    const char *path; /* where it is, or else the name that it was given */
    bool found;       /* beside the database, and named after it */
} UpgradeCopy;

typedef struct {
    UpgradeCopy *items;
    size_t count;
} UpgradeCopies;

UpgradeCopies upgrade_copies_find(Database *database, Arena *arena);
