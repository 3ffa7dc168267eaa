/* A database as files. All come from one moment, even if a session is recording. Each file that is
 * written is named on `report`, unless that is NULL. */
#pragma once

#include "base/output.h"
#include "study/store/csv_tables.h"
#include "study/store/database.h"

/* CSV files, with a dictionary and the protocol. */
bool export_csv(Database *database, const char *folder, bool semicolons, FILE *report,
                Error *error);

/* The same tables, named and described as Psych-DS 1.5 asks. */
bool export_psych_ds(Database *database, const char *folder, FILE *report, Error *error);

/* bids.c: the traces as BIDS-Motion, with a run for each attempt. */
bool export_bids(Database *database, const char *folder, FILE *report, Error *error);

/* One table, as export_csv writes it. `subfolder` ends with a slash. */
bool export_csv_table(Database *database, const CsvTable *sheet, Output *output,
                      const char *subfolder, Error *error);
