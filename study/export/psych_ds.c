#include "study/export/psych_ds.h"

#include "analysis/result.h"
#include "study/export/measure_functions.h"
#include "study/export/table_files.h"
#include "study/store/stored_protocol.h"

/* Psych-DS forbids an underscore in the value of a keyword. */
static const char *path_of(const char *table, Arena *arena) {
    Text keyword = text_start(arena);
    for (const char *c = table; *c; c++)
        if (*c != '_')
            text_add(&keyword, "%c", *c);
    return text_format(arena, "data/description-%s_data.csv", keyword.chars);
}

/* A name that several tables have is one variable, described as in the first of them. */
static void list_variables(const ExportRequest *request, cJSON *variables) {
    Arena scratch = {0};
    Names listed = {0};
    CsvTables tables = table_files_list(request, &scratch);
    for (size_t i = 0; i < tables.count; i++) {
        for (const CsvColumn *column = tables.items[i].columns; column->name; column++) {
            if (names_find(listed, column->name) != NOT_FOUND)
                continue;
            names_add(&listed, &scratch, column->name);
            const char *heading =
                text_format(&scratch, "%s%s", csv_defuses(column->name) ? "'" : "", column->name);
            cJSON *variable = result_add_row(
                variables, FIELDS(STR("@type", "PropertyValue"), STR("name", heading),
                                  STR("description", column->description)));
            if (*column->unit)
                result_put(variable, FIELDS(STR("unitText", column->unit)));
        }
    }
    arena_clear(&scratch);
}

bool export_psych_ds(const ExportRequest *request, Error *error) {
    TraceCache *traces = measure_functions_register(request->database, request->techniques);
    database_begin(request->database);
    cJSON *description = result_put(
        cJSON_CreateObject(),
        FIELDS(STR("@context", "https://schema.org/"), STR("@type", "Dataset"),
               STR("name", stored_protocol_title(request->database)),
               STR("description", "A user study recorded with vistrial " VISTRIAL_VERSION
                                  ". The columns simulated, pilot and excluded mark participants "
                                  "whose data must not be mixed with the others'.")));
    list_variables(request, cJSON_AddArrayToObject(description, "variableMeasured"));
    OutputFolder output;
    TableFiles files = {
        .request = request, .output = &output, .traces = traces, .path_of = path_of};
    bool ok = output_open(&output, request->folder, "psych-ds", error) &&
              result_write_json(description, &output, "dataset_description.json", error) &&
              table_files_write_all(&files, error) &&
              table_files_write_protocols(&files, "materials/", error);
    cJSON_Delete(description);
    return output_close(&output, database_commit(request->database, error) && ok, error);
}
