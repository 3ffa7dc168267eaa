/* Reads the rows under a table's header into its columns, and leaves out notes beside and below. */
#pragma once

#include "data/tables/row_judge.h"
#include "data/tables/text_table.h"

typedef struct {
    const TableDesc *desc;
    RecordReader *reader; /* whose record is the first row of data */
    RowJudge judge;
    Arena *arena; /* the table's */
    Arena *scratch;
} TableRowsDesc;

bool table_rows_read(TableRowsDesc desc, TextTable *table, Error *error);

bool table_refuse_length(const char *path, size_t max_rows, Error *error);
