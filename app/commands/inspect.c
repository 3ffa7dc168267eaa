#include "app/commands/commands.h"

#include "analysis/frame_from_table.h"
#include "app/commands/inspect_geo.h"
#include "app/commands/table_options.h"
#include "data/geo/unpack.h"
#include "data/pictures/picture.h"
#include "technique/table_settings.h"

#include <math.h>
#include <string.h>

enum { EXAMPLES = 3 };

static void add_column(const DataFrameColumn *series, size_t rows, cJSON *result, Arena *arena) {
    Range range = {NAN, NAN};
    DataFrameColumn present = {.texts = ARENA_NEW(arena, const char *, rows)};
    size_t count = 0;
    for (size_t row = 0; row < rows; row++) {
        if (series->numbers && !isnan(series->numbers[row]))
            range = (Range){fmin(range.low, series->numbers[row]),
                            fmax(range.high, series->numbers[row])};
        if (series->numbers ? isnan(series->numbers[row]) : !series->texts[row])
            continue;
        present.texts[count++] = series->numbers ? "" : series->texts[row];
    }
    Names levels = series->numbers ? (Names){0} : series_grouping(&present, count, arena).names;
    Text examples = text_start(arena);
    for (size_t i = 0; i < levels.count && i < EXAMPLES; i++)
        text_add(&examples, "%s%s", i ? ", " : "", levels.items[i]);
    result_add_row(
        cJSON_GetObjectItem(result, "columns"),
        FIELDS(STR("name", series->name), STR("type", series->numbers ? "number" : "text"),
               NUM("missing", rows - count), NUM("least", range.low), NUM("most", range.high),
               NUM("distinct", series->numbers ? NAN : (double)levels.count),
               STR("examples", examples.chars)));
    if (series->why_not_numbers)
        result_note(result, "`%s` is read as text. %s: %s.", series->name,
                    series->why_not_numbers->where, series->why_not_numbers->cause);
}

static bool describe_table(CommandContext *context, cJSON *result) {
    TextTable table;
    DataFrame frame;
    if (!table_options_read(context, context->operand, (Names){0}, &table) ||
        !frame_from_table(&table, table.columns, &context->arena, &frame, &context->error))
        return false;
    const char *separator = table_separator_name(table.delimiter);
    result_put(result, FIELDS(STR("kind", "table"), STR("encoding", table.encoding),
                              STR("separator", separator), NUM("header_line", table.header_line),
                              NUM("rows", table.row_count)));
    cJSON_AddArrayToObject(result, "columns");
    for (size_t i = 0; i < frame.column_count; i++)
        add_column(&frame.columns[i], frame.rows, result, &context->arena);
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
    } kinds[] = {{".json", inspect_map},     {".geojson", inspect_map},  {".topojson", inspect_map},
                 {".shp", inspect_map},      {".gpkg", inspect_map},     {".tif", inspect_raster},
                 {".tiff", inspect_raster},  {".asc", inspect_raster},   {".png", describe_picture},
                 {".jpg", describe_picture}, {".jpeg", describe_picture}};
    const char *ending = strrchr(context->operand, '.');
    bool (*describe)(CommandContext *, cJSON *) = describe_table;
    for (size_t i = 0; ending && i < COUNT_OF(kinds); i++)
        describe = text_equal_any_case(ending, kinds[i].ending) ? kinds[i].describe : describe;
    if (describe == describe_table && geo_archive_holds(context->operand, GEO_MAP))
        describe = inspect_map;
    else if (describe == describe_table && geo_archive_holds(context->operand, GEO_RASTER))
        describe = inspect_raster;
    cJSON *result = cJSON_CreateObject();
    bool ok = describe(context, result);
    table_options_add_notes(context, result);
    if (ok)
        command_print_result(context, result);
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
