/* How a TextTable holds its cells. Only data/tables/ looks inside. */
#pragma once

#include "data/tables/table_desc.h"

/* The decimal mark that a table's columns have in common, and a cell that shows it. */
typedef struct {
    bool sought;
    DecimalMark mark;
    const char *example, *column;
    bool is_in_doubt; /* the example could be a time or a date */
} FileMark;

struct TableCells {
    const char *chars;  /* the names of the columns are in here too */
    uint32_t **offsets; /* into `chars`, for each column and row */
    /* Where each row starts in the file; NULL if they are on the lines from `first_line` on. */
    uint32_t *lines;
    size_t first_line;
    Names labels;    /* of the first columns, from a second header row; some may be empty */
    Names positions; /* `column 3` for each column that has no name, and empty for the others */
    /* This many columns at the end are the parts of the first column (joined_key.h). */
    size_t key_part_count;
    FileMark mark; /* found when it is first needed */
};
