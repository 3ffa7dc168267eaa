/* What to export, and where to. Every format takes one of these. All its files come from one moment
 * of the database, even if a session is recording. */
#pragma once

#include "study/store/database.h"
#include "technique/technique.h"

typedef struct {
    Database *database;
    Techniques techniques; /* whose measures are columns of trials.csv */
    const char *folder;
    bool semicolons; /* for export_csv_files: semicolons between cells, and decimal commas */
    FILE *progress;  /* gets a line for each file that is written; may be NULL */
} ExportRequest;
