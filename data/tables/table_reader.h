/* Reads a table as people save it and as offices publish it (docs/design/tables.md). Cells stay
 * text, without the spaces around them; numbers.h reads a column as numbers.
 *
 *     TextTable table;
 *     size_t column;
 *     if (table_read(&desc, arena, &table, error) && table_column(&table, "id", &column, error))
 *         puts(table_cell(&table, 0, column));
 */
#pragma once

#include "data/tables/text_table.h"

/* What `desc` points to must outlive the table. */
bool table_read(const TableDesc *desc, Arena *arena, TextTable *out_table, Error *error);
