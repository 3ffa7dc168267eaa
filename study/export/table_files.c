#include "study/export/table_files.h"

#include "study/export/data_table_csv.h"

/* The database's, because a query's text must last as long as the database does. */
static Arena *arena_of(const TableFiles *files) {
    return &files->request->database->arena;
}

bool table_files_start(TableFiles *files, const char *name, const CsvColumn *columns,
                       Error *error) {
    if (!output_start(files->output, files->path_of(name, arena_of(files)), &files->file, error))
        return false;
    files->csv = (CsvWriter){
        .stream = files->file.stream, .line_end = "\r\n", .semicolons = files->request->semicolons};
    /* Without a byte-order mark, Excel takes the file to be in the local code page. */
    if (files->request->semicolons)
        fputs("\xEF\xBB\xBF", files->file.stream);
    for (const CsvColumn *column = columns; column->name; column++)
        csv_put_text(&files->csv, column->name);
    csv_end_row(&files->csv);
    return true;
}

bool table_files_finish(TableFiles *files, size_t rows, Error *error) {
    if (!database_check(files->request->database, error)) {
        file_abandon(&files->file);
        return false;
    }
    if (!file_finish(&files->file, error))
        return false;
    if (files->request->progress)
        fprintf(files->request->progress, "%s: %zu row%s\n", files->file.path, rows,
                text_plural(rows));
    return true;
}

bool table_files_write(TableFiles *files, const CsvTable *table, Error *error) {
    Database *database = files->request->database;
    if (!table_files_start(files, table->name, table->columns, error))
        return false;
    size_t rows = 0;
    sqlite3_stmt *row =
        database_query(database, csv_table_query(table, arena_of(files)), NO_VALUES);
    for (; database_next(database, row); rows++) {
        for (int i = 0; table->columns[i].name; i++)
            csv_put_column(&files->csv, row, i, table->columns[i].decimals);
        csv_end_row(&files->csv);
    }
    return table_files_finish(files, rows, error);
}

bool table_files_write_all(TableFiles *files, Error *error) {
    Database *database = files->request->database;
    CsvTables tables = csv_tables_all(database, files->request->techniques, arena_of(files));
    for (size_t i = 0; i < tables.count; i++)
        if (!table_files_write(files, &tables.items[i], error))
            return false;
    DataTableCsvs data_tables = data_table_csv_list(database, arena_of(files));
    for (size_t i = 0; i < data_tables.count; i++) {
        const DataTableCsv *table = &data_tables.items[i];
        if (!table_files_start(files, table->file_name, table->columns, error) ||
            !table_files_finish(files, data_table_csv_write(database, table, &files->csv), error))
            return false;
    }
    return true;
}

CsvTables table_files_list(const ExportRequest *request, Arena *arena) {
    CsvTables tables = csv_tables_all(request->database, request->techniques, arena);
    DataTableCsvs data_tables = data_table_csv_list(request->database, arena);
    for (size_t i = 0; i < data_tables.count; i++)
        ARENA_PUSH(arena, tables.items, tables.count,
                   (CsvTable){.name = data_tables.items[i].file_name,
                              .columns = data_tables.items[i].columns});
    return tables;
}

/* The names are unlike a researcher's, in case they export into the folder of their protocol. */
bool table_files_write_protocols(TableFiles *files, const char *subfolder, Error *error) {
    Database *database = files->request->database;
    bool ok = true;
    sqlite3_stmt *row = database_query(database,
                                       "SELECT iif(id = (SELECT max(id) FROM protocols), 'as-run', "
                                       "'version-' || id) AS version, text FROM protocols",
                                       NO_VALUES);
    while (database_next(database, row)) {
        const char *name =
            text_format(arena_of(files), "%sprotocol-%s.yaml", subfolder, row_text(row, "version"));
        ok = ok && output_write(files->output, name, row_text(row, "text"), error);
    }
    return ok;
}
