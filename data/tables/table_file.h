/* Turns the file that holds a table into delimited text in UTF-8, for table_reader.c. The file may
 * be text, a workbook or JSON records, alone or in an archive. Its contents tell which, not its
 * name. */
#pragma once

#include "data/tables/delimited_text.h"

/* Uses the `path`, `bytes`, `sheet` and `encoding` of `desc`, and adds to its `notes`. */
bool table_file_load(const TableDesc *desc, Arena *arena, TableFile *out_file, Error *error);
