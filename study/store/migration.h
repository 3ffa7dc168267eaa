/* The formats of a study's database, and the way from each to the latest.
 *
 * format-N.sql takes format N - 1 to format N, and format 0 is an empty file. So a new file and an
 * upgraded one get their schema from the same statements. To add a table or a column, add to the
 * script of the latest format if that has not been released, or else start the next script and
 * raise DATABASE_FORMAT. Merging and withdrawal find a new table by its foreign keys. */
#pragma once

#include "study/store/statements.h"

enum { DATABASE_FORMAT = 2, DATABASE_APPLICATION_ID = 0x5654524C /* "VTRL" */ };

/* Inside a transaction, with foreign keys off: takes the database to the latest format. */
void migration_apply(Database *database, int from_format);

/* Shows an older file in the latest format without changing it. `database` must be connected to an
 * empty temporary database, the overlay. The file is attached to it, the tables that the scripts
 * name are copied into the overlay, and the scripts are run there. SQLite looks for a table in the
 * overlay first, so the other tables, which hold nearly all the data, are read where they are.
 *
 * A transaction is left open, so that both parts show the same moment until they are closed. */
void migration_apply_to_overlay(Database *database, const char *read_only_uri, int from_format);
