/* A database as CSV files, with a dictionary and the protocol. All come from one moment, even if
 * a session is recording. */
#pragma once

#include "study/store/database.h"

/* Names each file and its number of rows on `report`. */
bool export_csv(Database *database, const char *folder, FILE *report, Error *error);
