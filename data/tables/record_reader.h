/* Splits delimited text into records and cells, in place. Quotes are as in RFC 4180, and a quote
 * that opens no cell, as in 5" pipe, is itself.
 *
 *     RecordReader reader = record_reader_start(&file, ',', scratch);
 *     while (record_reader_next(&reader))
 *         use(&reader.record);
 */
#pragma once

#include "data/tables/delimited_text.h"

/* One row of the file. */
typedef struct {
    const char **cells; /* without quotes, and without the spaces around them */
    size_t count;
    size_t filled; /* how many of them are not empty */
    size_t line;   /* where it starts */
    bool follows_blank;
} Record;

typedef struct {
    Record record;        /* its list of cells is valid until the next is read */
    size_t unclosed_line; /* of a record with a quote that is never closed, or 0 */

    TableFile file;
    char *at;
    char delimiter;
    size_t line, records_read;
    size_t capacity; /* of the record's list */
    Arena *arena;
} RecordReader;

RecordReader record_reader_start(const TableFile *file, char delimiter, Arena *arena);

/* Skips blank records. False at the end of the text, and at a quote that is never closed. */
bool record_reader_next(RecordReader *reader);

/* Empty beyond the record's end. */
static inline const char *record_cell(const Record *record, size_t column) {
    return column < record->count ? record->cells[column] : "";
}

/* The number of cells up to the last that is not empty. */
size_t record_extent(const Record *record);

/* The first cell that is not empty. */
const char *record_first_text(const Record *record);
