#include "app/commands/commands.h"

#include "analysis/frame_from_table.h"
#include "app/commands/inspect_geo.h"
#include "app/commands/table_options.h"
#include "data/geo/gdal.h"
#include "data/pictures/picture.h"
#include "data/tables/column_kind.h"
#include "technique/table_settings.h"

#include <math.h>
#include <string.h>

enum { EXAMPLES = 3 };

static void add_column(const TextTable *table, size_t column, cJSON *columns) {
    Arena scratch = {0};
    DataFrameColumn series = frame_read_column(
        table, column, table_column_has_codes(table, column) ? USE_AS_LEVELS : USE_AS_NUMBERS,
        &scratch);
    Range range = {NAN, NAN};
    size_t missing = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        missing += !series_has(&series, row);
        if (series.numbers)
            range = (Range){fmin(range.low, series.numbers[row]),
                            fmax(range.high, series.numbers[row])};
    }
    Names levels = series.coded.names;
    Text examples = text_start(&scratch);
    for (size_t i = 0; i < levels.count && i < EXAMPLES; i++)
        text_add(&examples, "%s%s", i ? ", " : "", levels.items[i]);
    result_add_row(columns,
                   FIELDS(STR("name", series.name), STR("type", series.numbers ? "number" : "text"),
                          NUM("missing", missing), NUM("least", range.low), NUM("most", range.high),
                          NUM("distinct", series.numbers ? NAN : (double)levels.count),
                          STR("examples", examples.chars)));
    if (series.why_not_numbers)
        table_note(table->notes, table->path, "`%s` is read as text. %s: %s", series.name,
                   series.why_not_numbers->where, series.why_not_numbers->cause);
    arena_clear(&scratch);
}

static bool describe_table(CommandContext *context, cJSON *result) {
    TextTable table;
    if (!table_options_read(context, context->operand, (Names){0}, &table))
        return false;
    const char *separator = table_separator_name(table.delimiter);
    result_put(result, FIELDS(STR("kind", "table"), STR("encoding", table.encoding),
                              STR("separator", separator), NUM("header_line", table.header_line),
                              NUM("rows", table.row_count)));
    if (table.sheet)
        result_put(result, FIELDS(STR("sheet", table.sheet)));
    cJSON *columns = cJSON_AddArrayToObject(result, "columns");
    for (size_t column = 0; column < table.columns.count; column++)
        if (table_column_is_listed(&table, column))
            add_column(&table, column, columns);
    return true;
}

static bool describe_picture(CommandContext *context, cJSON *result) {
    Picture picture;
    if (!picture_read(context->operand, &context->arena, &picture, &context->error))
        return false;
    result_put(result,
               FIELDS(STR("kind", "picture"), NUM("width", picture.width),
                      NUM("height", picture.height), NUM("shown_width", picture.raster.width),
                      NUM("shown_height", picture.raster.height)));
    return true;
}

static bool run(CommandContext *context) {
    static const struct {
        const char *ending;
        bool (*describe)(CommandContext *context, cJSON *result);
    } kinds[] = {{".geojson", inspect_map},  {".topojson", inspect_map}, {".shp", inspect_map},
                 {".gpkg", inspect_map},     {".tif", inspect_raster},   {".tiff", inspect_raster},
                 {".asc", inspect_raster},   {".png", describe_picture}, {".jpg", describe_picture},
                 {".jpeg", describe_picture}};
    const char *ending = strrchr(context->operand, '.');
    bool (*describe)(CommandContext *, cJSON *) = describe_table;
    for (size_t i = 0; ending && i < COUNT_OF(kinds); i++)
        describe = text_equal_any_case(ending, kinds[i].ending) ? kinds[i].describe : describe;
    if (describe == describe_table &&
        (geo_archive_holds(context->operand, GEO_MAP) || gdal_is_json_map(context->operand)))
        describe = inspect_map;
    else if (describe == describe_table && geo_archive_holds(context->operand, GEO_RASTER))
        describe = inspect_raster;
    cJSON *result = cJSON_CreateObject();
    bool ok = describe(context, result);
    table_options_add_notes(context, result);
    if (ok)
        command_print_result(context, result);
    else
        table_options_reword_hint(context);
    cJSON_Delete(result);
    return ok;
}

const Command inspect_command = {.name = "inspect",
                                 .operand = "FILE",
                                 .summary =
                                     "Shows how a table, a map, a raster or a picture is read.",
                                 .example = "inspect values.csv",
                                 .run = run,
                                 .options = {OPTION_JSON, OPTIONS_OF_TABLE}};
