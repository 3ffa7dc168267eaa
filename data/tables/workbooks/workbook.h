/* Reads one sheet of an .xlsx or .ods workbook, with each cell as the user sees it. */
#pragma once

#include "data/archive.h"
#include "data/tables/delimited_text.h"

bool archive_is_workbook(const Archive *archive);

/* Uses the `sheet` of `desc`, or else its `known_columns` to find the sheet, and adds to its
 * `notes`. */
bool workbook_load(Archive *archive, const TableDesc *desc, Arena *arena, TableFile *out_file,
                   Error *error);
