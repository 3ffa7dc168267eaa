/* Reads the rows of poses.csv or of states.csv for one attempt at a time. They are nearly all of an
 * export, so this avoids most of SQLite's work for each: the columns that a whole attempt shares
 * are not read again, and SQLite hands the others to a function instead of returning them. */
#pragma once

#include "data/tables/csv_writer.h"
#include "study/store/csv_table_definition.h"
#include "study/store/database.h"

typedef struct {
    int type;         /* SQLITE_INTEGER and so on */
    int64_t integer;  /* 0 for NULL */
    double real;      /* 0 for NULL */
    const char *text; /* empty unless it is text; lasts as long as the arena of the reading */
} SampleCell;

typedef struct SampleReader SampleReader;

/* `order` is the rest of the stored table's primary key, after the attempt. The reader lasts as
 * long as the database. No query of the database may be under way. */
SampleReader *sample_reader_make(Database *database, const CsvTable *table, const char *order);

/* Holds a column of the row that is being visited. It must be one that varies in an attempt. */
const SampleCell *sample_reader_cell(const SampleReader *reader, const char *column);

/* A row for each attempt, in the file's order: its `attempt_id`, and the columns that it shares. */
sqlite3_stmt *sample_reader_query_attempts(const SampleReader *reader);

/* Makes the next reading also write its rows. `attempt` is a row of the query above. */
void sample_reader_write_next(SampleReader *reader, sqlite3_stmt *attempt, CsvWriter *csv,
                              Arena *arena);

/* Calls `visit` for each row in order, and returns their number. */
size_t sample_reader_read(SampleReader *reader, int64_t attempt, void (*visit)(void *context),
                          void *context, Arena *arena);
