/* Finds what stands between the cells of a text file. */
#pragma once

#include "data/tables/delimited_text.h"

/* TABLE_NO_DELIMITER for a table of one column whose cells hold commas, semicolons or bars. */
char find_delimiter(const TableFile *file, const TableDesc *desc);
