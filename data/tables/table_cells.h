/* How a TextTable holds its cells. Only data/tables/ includes this. */
#pragma once

#include <stdint.h>

struct TableCells {
    const char *chars;
    uint32_t **offsets; /* into `chars`, for each column and row */
    uint32_t *lines;    /* where each row starts in the file */
};
