#include "study/export/csv_export.h"

#include "study/export/measure_functions.h"
#include "study/export/table_files.h"

static const char *path_of(const char *table, Arena *arena) {
    return text_format(arena, "%s.csv", table);
}

/* Returns the number of rows that it adds to the dictionary. */
static size_t describe_columns(const CsvTable *table, CsvWriter *csv, Arena *arena) {
    size_t count = 0;
    for (const CsvColumn *column = table->columns; column->name; column++, count++) {
        csv_put_text(csv, path_of(table->name, arena));
        csv_put_text(csv, column->name);
        csv_put_text(csv, column->unit);
        csv_put_text(csv, column->description);
        csv_end_row(csv);
    }
    return count;
}

static bool write_dictionary(TableFiles *files, Error *error) {
    static const CsvColumn columns[] = {
        {.name = "file", .description = "One of the exported files"},
        {.name = "column", .description = "One of its columns"},
        {.name = "unit", .description = "The column's unit, if it has one"},
        {.name = "description", .description = "What the column holds"},
        {0},
    };
    static const CsvTable dictionary = {.name = "dictionary", .columns = columns};
    if (!table_files_start(files, dictionary.name, columns, error))
        return false;
    Arena scratch = {0};
    CsvTables tables = table_files_list(files->request, &scratch);
    ARENA_PUSH(&scratch, tables.items, tables.count, dictionary);
    size_t rows = 0;
    for (size_t i = 0; i < tables.count; i++)
        rows += describe_columns(&tables.items[i], &files->csv, &scratch);
    arena_clear(&scratch);
    return table_files_finish(files, rows, error);
}

bool export_csv_files(const ExportRequest *request, Error *error) {
    TraceCache *traces = measure_functions_register(request->database, request->techniques);
    database_begin(request->database);
    OutputFolder output;
    TableFiles files = {
        .request = request, .output = &output, .traces = traces, .path_of = path_of};
    bool ok = output_open(&output, request->folder, "export", error) &&
              table_files_write_all(&files, error) && write_dictionary(&files, error) &&
              table_files_write_protocols(&files, "", error);
    return output_close(&output, database_commit(request->database, error) && ok, error);
}
