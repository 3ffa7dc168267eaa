#include "study/export/export.h"

#include "analysis/result.h"
#include "data/tables/csv_writer.h"
#include "study/export/data_table_csv.h"
#include "study/export/trace_measures.h"
#include "study/store/csv_tables.h"
#include "study/store/csv_views.h"
#include "study/store/stored_protocol.h"

#include <string.h>

typedef struct {
    Database *database;
    Arena *arena; /* the database's, since it keeps the queries */
    Output *output;
    FILE *report;
    Names factors;
    const char *subfolder;       /* empty, or with its slash */
    const char *prefix, *suffix; /* of each table's name */
    bool semicolons;
    NewFile file;
    CsvWriter csv;
} Export;

static bool start_file(Export *export, const char *name, const CsvColumn *columns, Error *error) {
    const char *gap = *export->prefix ? strchr(name, '_') : NULL; /* which Psych-DS forbids */
    if (gap)
        name = text_format(export->arena, "%.*s%s", (int)(gap - name), name, gap + 1);
    name = text_format(export->arena, "%s%s%s%s", export->subfolder, export->prefix, name,
                       export->suffix);
    if (!output_start(export->output, name, &export->file, error))
        return false;
    export->csv = (CsvWriter){export->file.stream, "\r\n", false, export->semicolons};
    if (export->semicolons) /* without a byte-order mark, Excel takes it for the local code page */
        fputs("\xEF\xBB\xBF", export->file.stream);
    for (const CsvColumn *column = columns; column->name; column++)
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
    if (export->report)
        fprintf(export->report, "%s: %zu row%s\n", export->file.path, rows, text_plural(rows));
    return true;
}

static bool write_sheet(Export *export, const CsvTable *sheet, Error *error) {
    const CsvColumn *columns = csv_table_columns(sheet, export->factors, export->arena);
    if (!start_file(export, sheet->name, columns, error))
        return false;
    size_t rows = 0;
    sqlite3_stmt *row = database_query(
        export->database, csv_table_query(sheet, export->factors, true, export->arena), NO_VALUES);
    for (; database_next(export->database, row); rows++) {
        for (int i = 0; columns[i].name; i++)
            csv_put_column(&export->csv, row, i, columns[i].decimals);
        csv_end_row(&export->csv);
    }
    return finish_file(export, rows, error);
}

/* Every file's name and columns, and then a NULL name. */
static CsvTable *list_files(Export *export) {
    CsvTable *files = NULL;
    size_t count = 0;
    for (const CsvTable *const *sheet = csv_tables_all(); *sheet; sheet++)
        ARENA_PUSH(
            export->arena, files, count,
            (CsvTable){(*sheet)->name, csv_table_columns(*sheet, export->factors, export->arena)});
    for (const DataTableCsv *sheet = data_table_csv_find(export->database, export->arena);
         sheet->name; sheet++)
        ARENA_PUSH(export->arena, files, count, (CsvTable){sheet->name, sheet->columns});
    ARENA_PUSH(export->arena, files, count, (CsvTable){0});
    return files;
}

static size_t describe(Export *export, const char *name, const CsvColumn *columns) {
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
    static const CsvColumn columns[] = {
        {.name = "file", .description = "One of the exported files"},
        {.name = "column", .description = "One of its columns"},
        {.name = "unit", .description = "The column's unit, if it has one"},
        {.name = "description", .description = "What the column holds"},
        {0},
    };
    if (!start_file(export, "dictionary", columns, error))
        return false;
    size_t rows = 0;
    for (const CsvTable *file = list_files(export); file->name; file++)
        rows += describe(export, file->name, file->columns);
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
        const char *name = text_format(export->arena, "%sprotocol-%s.yaml", export->subfolder,
                                       database_text(row, 0));
        ok = ok && output_write(export->output, name, database_text(row, 1), error);
    }
    return ok;
}

static Export begin(Database *database, Output *output, const char *subfolder, FILE *report) {
    measures_offer(database);
    return (Export){database,
                    &database->arena,
                    output,
                    report,
                    stored_protocol_factors(database, &database->arena),
                    subfolder,
                    "",
                    ".csv"};
}

static bool write_sheets(Export *export, Error *error) {
    bool ok = true;
    for (const CsvTable *const *sheet = csv_tables_all(); *sheet && ok; sheet++)
        ok = write_sheet(export, *sheet, error);
    for (const DataTableCsv *sheet = data_table_csv_find(export->database, export->arena);
         sheet->name && ok; sheet++)
        ok =
            start_file(export, sheet->name, sheet->columns, error) &&
            finish_file(export, data_table_csv_write(export->database, sheet, &export->csv), error);
    return ok;
}

bool export_csv_table(Database *database, const CsvTable *sheet, Output *output,
                      const char *subfolder, Error *error) {
    Export export = begin(database, output, subfolder, NULL);
    return write_sheet(&export, sheet, error);
}

bool export_csv(Database *database, const char *folder, bool semicolons, FILE *report,
                Error *error) {
    database_begin(database);
    Output output;
    Export export = begin(database, &output, "", report);
    export.semicolons = semicolons;
    bool ok = output_open(&output, folder, "export", error) && write_sheets(&export, error) &&
              write_dictionary(&export, error) && write_protocol(&export, error);
    return output_close(&output, database_commit(database, error) && ok, error);
}

/* A name that several tables have is one variable, described as in the first of them. */
static void list_variables(Export *export, cJSON *variables) {
    Names listed = {0};
    for (const CsvTable *file = list_files(export); file->name; file++) {
        for (const CsvColumn *column = file->columns; column->name; column++) {
            if (names_find(listed, column->name) != NOT_FOUND)
                continue;
            names_add(&listed, export->arena, column->name);
            cJSON *variable = result_add_row(
                variables,
                FIELDS(STR("@type", "PropertyValue"),
                       STR("name", text_format(export->arena, "%s%s",
                                               csv_defuses(column->name) ? "'" : "", column->name)),
                       STR("description", column->description)));
            if (*column->unit)
                result_put(variable, FIELDS(STR("unitText", column->unit)));
        }
    }
}

bool export_psych_ds(Database *database, const char *folder, FILE *report, Error *error) {
    database_begin(database);
    Output output;
    Export export = begin(database, &output, "data/", report);
    export.prefix = "description-";
    export.suffix = "_data.csv";
    cJSON *description = result_put(
        cJSON_CreateObject(),
        FIELDS(STR("@context", "https://schema.org/"), STR("@type", "Dataset"),
               STR("name", stored_protocol_title(database)),
               STR("description", "A user study recorded with vistrial " VISTRIAL_VERSION
                                  ". The columns simulated, pilot and excluded mark participants "
                                  "whose data must not be mixed with the others'.")));
    list_variables(&export, cJSON_AddArrayToObject(description, "variableMeasured"));
    bool ok = output_open(&output, folder, "psych-ds", error) &&
              result_write_json(description, &output, "dataset_description.json", error) &&
              write_sheets(&export, error);
    cJSON_Delete(description);
    export.subfolder = "materials/";
    ok = ok && write_protocol(&export, error);
    return output_close(&output, database_commit(database, error) && ok, error);
}
