/* Finds a second table under the first, by its title and the same header. */
#pragma once

#include "data/tables/record_reader.h"
#include "data/tables/text_table.h"

/* The rows just read, if they could be the title of another table. */
typedef struct {
    size_t line; /* 0 if they could not */
    const char *text;
    size_t rows_above;
    bool is_certain; /* it cannot be a row of data that has no values */
} TableTitle;

/* Takes a row before it is added to the table. */
void table_title_follow(TableTitle *title, const TextTable *table, const Record *row);

/* For a line that repeats the header. Without a title, it is one table from several files. */
bool table_title_check(TableTitle title, const TextTable *table, size_t header_line, Error *error);
