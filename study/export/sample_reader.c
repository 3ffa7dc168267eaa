#include "study/export/sample_reader.h"

#include "study/store/csv_columns.h"

#include <assert.h>
#include <string.h>

/* A column that varies within an attempt. */
typedef struct {
    const CsvColumn *definition;
    SampleCell cell;
    const char *last_text; /* and its size and cell in the file, since texts seldom change */
    size_t last_size;
    CsvCells last_written;
    CsvCells shared_before; /* the shared columns between this one and the last that varies */
} SampleColumn;

struct SampleReader {
    Database *database;
    const CsvTable *table;
    const char *samples_sql, *attempts_sql;
    SampleColumn *columns; /* with one more, for the shared columns at the end */
    size_t count;

    /* The reading that is under way. */
    CsvWriter *csv; /* or NULL */
    void (*visit)(void *context);
    void *context;
    Arena *arena;
    size_t rows;
};

/* In the queries of csv_columns.h, v is the row itself. */
static bool varies(const CsvColumn *column) {
    return strstr(column->sql, "v.");
}

static void read_text(SampleReader *reader, SampleColumn *column, sqlite3_value *value) {
    const void *bytes = sqlite3_value_blob(value); /* as text, it would be copied to add a NUL */
    size_t size = (size_t)sqlite3_value_bytes(value);
    if (!column->last_text || size != column->last_size ||
        (size > 0 && memcmp(bytes, column->last_text, size) != 0)) {
        char *copy = ARENA_NEW(reader->arena, char, size + 1);
        if (size > 0)
            memcpy(copy, bytes, size);
        column->last_text = copy;
        column->last_size = size;
        column->last_written = (CsvCells){0};
        if (reader->csv)
            csv_cells_add(&column->last_written, copy, reader->csv->semicolons, reader->arena);
    }
    column->cell.text = column->last_text;
}

static void read_cell(SampleReader *reader, SampleColumn *column, sqlite3_value *value) {
    SampleCell *cell = &column->cell;
    *cell = (SampleCell){.type = sqlite3_value_type(value), .text = ""};
    if (cell->type == SQLITE_FLOAT) {
        cell->real = sqlite3_value_double(value);
    } else if (cell->type == SQLITE_INTEGER) {
        cell->integer = sqlite3_value_int64(value);
        cell->real = (double)cell->integer;
    } else if (cell->type != SQLITE_NULL) {
        read_text(reader, column, value);
    }
}

static void write_row(const SampleReader *reader) {
    CsvWriter *csv = reader->csv;
    for (const SampleColumn *column = reader->columns;; column++) {
        if (column->shared_before.chars)
            csv_put_cells(csv, column->shared_before);
        if (!column->definition)
            break;
        if (column->cell.type == SQLITE_FLOAT)
            csv_put_real(csv, column->cell.real, column->definition->decimals);
        else if (column->cell.type == SQLITE_INTEGER)
            csv_put_integer(csv, column->cell.integer);
        else
            csv_put_cells(csv,
                          column->cell.type == SQLITE_NULL ? (CsvCells){0} : column->last_written);
    }
    csv_end_row(csv);
}

/* Its result is NULL, so the query that has it as a condition returns no rows. */
static void sql_visit(sqlite3_context *context, int count, sqlite3_value **values) {
    SampleReader *reader = sqlite3_user_data(context);
    assert((size_t)count == reader->count);
    for (int i = 0; i < count; i++)
        read_cell(reader, &reader->columns[i], values[i]);
    if (reader->csv)
        write_row(reader);
    reader->visit(reader->context);
    reader->rows++;
}

SampleReader *sample_reader_make(Database *database, const CsvTable *table, const char *order) {
    Arena *arena = &database->arena;
    SampleReader *reader = ARENA_NEW(arena, SampleReader, 1);
    *reader = (SampleReader){.database = database, .table = table};
    Text shared = text_start(arena);
    Text varying = text_start(arena);
    size_t count = 0;
    for (const CsvColumn *column = table->columns; column->name; column++) {
        if (!varies(column)) {
            text_add(&shared, "%s, ", column->sql);
            continue;
        }
        text_add(&varying, "%s%s", count ? ", " : "", column->sql);
        ARENA_PUSH(arena, reader->columns, count, (SampleColumn){.definition = column});
    }
    reader->count = count;
    ARENA_PUSH(arena, reader->columns, count, (SampleColumn){0});
    const char *function = text_format(arena, "visit_%s", table->name);
    sqlite3_create_function(database->sqlite, function, (int)reader->count,
                            SQLITE_UTF8 | SQLITE_DIRECTONLY, reader, sql_visit, NULL, NULL);
    reader->samples_sql =
        text_format(arena, "SELECT 1 FROM %s v WHERE v.attempt_id = ? AND %s(%s) ORDER BY %s",
                    table->name, function, varying.chars, order);
    reader->attempts_sql = text_format(
        arena, "SELECT %sa.id AS attempt_id " FROM_ATTEMPTS "ORDER BY p.id, t.trial, a.attempt",
        shared.chars);
    return reader;
}

const SampleCell *sample_reader_cell(const SampleReader *reader, const char *column) {
    size_t i = 0;
    while (i < reader->count && !text_equal(reader->columns[i].definition->name, column))
        i++;
    assert(i < reader->count);
    return &reader->columns[i].cell;
}

sqlite3_stmt *sample_reader_query_attempts(const SampleReader *reader) {
    return database_query(reader->database, reader->attempts_sql, NO_VALUES);
}

void sample_reader_write_next(SampleReader *reader, sqlite3_stmt *attempt, CsvWriter *csv,
                              Arena *arena) {
    reader->csv = csv;
    for (size_t i = 0; i <= reader->count; i++)
        reader->columns[i].shared_before = (CsvCells){0};
    SampleColumn *next = reader->columns;
    int shared = 0;
    for (const CsvColumn *column = reader->table->columns; column->name; column++) {
        if (varies(column)) {
            next++;
            continue;
        }
        /* A whole number is written as its text is, but a real one would not be. */
        assert(column->decimals == 0);
        csv_cells_add(&next->shared_before, (const char *)sqlite3_column_text(attempt, shared++),
                      csv->semicolons, arena);
    }
}

size_t sample_reader_read(SampleReader *reader, int64_t attempt, void (*visit)(void *context),
                          void *context, Arena *arena) {
    reader->visit = visit;
    reader->context = context;
    reader->arena = arena;
    reader->rows = 0;
    for (size_t i = 0; i < reader->count; i++)
        reader->columns[i].last_text = NULL;
    database_run(reader->database, reader->samples_sql, VALUES(INTEGER(attempt)));
    reader->csv = NULL;
    return reader->rows;
}
