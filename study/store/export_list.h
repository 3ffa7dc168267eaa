/* Remembers the folders that exports and reports of a database went to, so that a withdrawal can
 * name them. Commands that only read must not change the database, so the list of study.db is a
 * hidden text file beside it, .study.db.exports, with one absolute path on each line. */
#pragma once

#include "base/text.h"

/* Call this once the folder exists. If the list cannot be written, a note on stderr says so. */
void export_list_add(const char *database_path, const char *folder);

Names export_list_read(const char *database_path, Arena *arena);

/* The same for the files that it was merged into, which are listed in .study.db.merges. */
void export_list_add_merge(const char *database_path, const char *merged_path);
Names export_list_read_merges(const char *database_path, Arena *arena);
