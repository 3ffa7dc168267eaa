/* Writes a database's tables as CSV files into a folder of results. The formats that consist of
 * such files share this, and differ in how they name them. */
#pragma once

#include "base/output.h"
#include "data/tables/csv_writer.h"
#include "study/export/export_request.h"
#include "study/export/measure_functions.h"
#include "study/store/csv_tables.h"

typedef struct {
    const ExportRequest *request;
    OutputFolder *output;
    TraceCache *traces; /* from measure_functions_register */
    /* The path of a table's file within the folder. */
    const char *(*path_of)(const char *table, Arena *arena);

    /* The file that is being written. */
    NewFile file;
    CsvWriter csv;
    char *buffer; /* of its stream; the usual one would take 30 times as many calls to the system */
} TableFiles;

/* The name and columns of each table that table_files_write_all writes. */
CsvTables table_files_list(const ExportRequest *request, Arena *arena);

/* The database must have the functions of measure_functions.h. */
bool table_files_write(TableFiles *files, const CsvTable *table, Error *error);

/* This also needs `traces`. */
bool table_files_write_all(TableFiles *files, Error *error);

/* For a table that is not a query: start it, write its rows to `files->csv`, and finish it. */
bool table_files_start(TableFiles *files, const char *name, const CsvColumn *columns, Error *error);
bool table_files_finish(TableFiles *files, size_t rows, Error *error);

/* Writes each version of the protocol. `subfolder` is empty, or ends with a slash. */
bool table_files_write_protocols(TableFiles *files, const char *subfolder, Error *error);
