#include "study/store/export.h"

#include "data/csv_writer.h"
#include "study/store/sheets.h"
#include "study/store/study.h"

#include <string.h>

typedef struct {
    Database *database;
    Arena *arena; /* the database's, since it keeps the queries */
    const char *folder;
    FILE *report;
    Names factors;
    NewFile file;
    CsvWriter csv;
} Export;

static bool start_file(Export *export, const char *name, const Column *columns, Error *error) {
    const char *path = text_format(export->arena, "%s/%s.csv", export->folder, name);
    if (!file_start(path, export->arena, &export->file, error))
        return false;
    export->csv = (CsvWriter){export->file.stream, "\r\n", false};
    for (const Column *column = columns; column->name; column++)
        csv_put_text(&export->csv, column->name);
    csv_end_row(&export->csv);
    return true;
}

static bool finish_file(Export *export, size_t rows, Error *error) {
    if (!database_check(export->database, error)) {
        file_abandon(&export->file);
        return false;
    }
    if (!file_finish(&export->file, error))
        return false;
    fprintf(export->report, "%s: %zu row%s\n", export->file.path, rows, rows == 1 ? "" : "s");
    return true;
}

static bool write_sheet(Export *export, const Sheet *sheet, Error *error) {
    const Column *columns = sheet_columns(sheet, export->factors, export->arena);
    if (!start_file(export, sheet->name, columns, error))
        return false;
    size_t rows = 0;
    sqlite3_stmt *row = database_query(
        export->database, sheet_query(sheet, export->factors, export->arena), NO_VALUES);
    for (; database_next(export->database, row); rows++) {
        for (int i = 0; columns[i].name; i++) {
            int type = sqlite3_column_type(row, i);
            if (type == SQLITE_INTEGER)
                csv_put_integer(&export->csv, sqlite3_column_int64(row, i));
            else if (type == SQLITE_FLOAT)
                csv_put_real(&export->csv, sqlite3_column_double(row, i), columns[i].decimals);
            else
                csv_put_text(&export->csv, database_text(row, i));
        }
        csv_end_row(&export->csv);
    }
    return finish_file(export, rows, error);
}

static size_t describe(Export *export, const char *name, const Column *columns) {
    size_t count = 0;
    for (; columns[count].name; count++) {
        csv_put_text(&export->csv, text_format(export->arena, "%s.csv", name));
        csv_put_text(&export->csv, columns[count].name);
        csv_put_text(&export->csv, columns[count].unit);
        csv_put_text(&export->csv, columns[count].description);
        csv_end_row(&export->csv);
    }
    return count;
}

static bool write_dictionary(Export *export, Error *error) {
    static const Column columns[] = {
        {.name = "file", .description = "One of the exported files"},
        {.name = "column", .description = "One of its columns"},
        {.name = "unit", .description = "The column's unit, if it has one"},
        {.name = "description", .description = "What the column holds"},
        {0},
    };
    if (!start_file(export, "dictionary", columns, error))
        return false;
    size_t rows = 0;
    for (const Sheet *const *sheet = sheets_all(); *sheet; sheet++)
        rows +=
            describe(export, (*sheet)->name, sheet_columns(*sheet, export->factors, export->arena));
    return finish_file(export, rows + describe(export, "dictionary", columns), error);
}

/* Under a name that no researcher's own protocol has, in case they export into its folder. */
static bool write_protocol(Export *export, Error *error) {
    bool ok = true;
    sqlite3_stmt *row = database_query(export->database,
                                       "SELECT iif(id = (SELECT max(id) FROM protocols), 'as-run', "
                                       "'version-' || id), text FROM protocols",
                                       NO_VALUES);
    while (database_next(export->database, row)) {
        const char *text = database_text(row, 1);
        ok = ok && file_write(text_format(export->arena, "%s/protocol-%s.yaml", export->folder,
                                          database_text(row, 0)),
                              (Bytes){text, strlen(text)}, error);
    }
    return ok;
}

bool export_csv(Database *database, const char *folder, FILE *report, Error *error) {
    Export export = {
        .database = database, .arena = &database->arena, .folder = folder, .report = report};
    if (!file_make_folder(folder, error))
        return false;
    database_begin(database);
    export.factors = study_factors(database, export.arena);
    bool ok = true;
    for (const Sheet *const *sheet = sheets_all(); *sheet && ok; sheet++)
        ok = write_sheet(&export, *sheet, error);
    ok = ok && write_dictionary(&export, error) && write_protocol(&export, error);
    return database_commit(database, error) && ok;
}
