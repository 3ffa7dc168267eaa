#include "app/commands/commands.h"

#include "analysis/frame_from_table.h"
#include "app/commands/table_options.h"
#include "data/geo/elevation.h"
#include "data/geo/gdal.h"
#include "data/pictures/picture.h"
#include "technique/table_settings.h"

#include <math.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>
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

static void add_layer(OGRLayerH layer, cJSON *layers, cJSON *attributes) {
    OGRSpatialReferenceH system = OGR_L_GetSpatialRef(layer);
    OGREnvelope extent = {NAN, NAN, NAN, NAN};
    if (OGR_L_GetExtent(layer, &extent, TRUE) != OGRERR_NONE)
        extent = (OGREnvelope){NAN, NAN, NAN, NAN};
    result_add_row(layers,
                   FIELDS(STR("layer", OGR_L_GetName(layer)),
                          NUM("shapes", OGR_L_GetFeatureCount(layer, TRUE)),
                          STR("crs", system && OSRGetName(system) ? OSRGetName(system)
                                                                  : "none: degrees are assumed"),
                          NUM("west", extent.MinX), NUM("east", extent.MaxX),
                          NUM("south", extent.MinY), NUM("north", extent.MaxY)));
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    OGR_L_ResetReading(layer);
    OGRFeatureH first = OGR_L_GetNextFeature(layer);
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        result_add_row(attributes,
                       FIELDS(STR("layer", OGR_L_GetName(layer)),
                              STR("name", OGR_Fld_GetNameRef(field)),
                              STR("type", OGR_GetFieldTypeName(OGR_Fld_GetType(field))),
                              STR("first", first ? OGR_F_GetFieldAsString(first, i) : "")));
    }
    OGR_F_Destroy(first);
}

static bool describe_map(CommandContext *context, cJSON *result) {
    GDALDatasetH file = gdal_open_vector(context->operand, false, &context->error);
    if (!file)
        return false;
    result_put(result, FIELDS(STR("kind", "map"),
                              STR("format", GDALGetDriverShortName(GDALGetDatasetDriver(file)))));
    cJSON *layers = cJSON_AddArrayToObject(result, "layers");
    cJSON *attributes = cJSON_AddArrayToObject(result, "attributes");
    for (int i = 0; i < GDALDatasetGetLayerCount(file); i++)
        add_layer(GDALDatasetGetLayer(file, i), layers, attributes);
    GDALClose(file);
    return true;
}

static bool describe_raster(CommandContext *context, cJSON *result) {
    RasterFacts facts;
    if (!raster_read_facts(context->operand, &facts, &context->error))
        return false;
    result_put(result,
               FIELDS(STR("kind", "raster"), NUM("width", facts.width), NUM("height", facts.height),
                      STR("crs", *facts.crs ? facts.crs : "none"), NUM("cell_width", facts.cell.x),
                      NUM("cell_height", facts.cell.y), NUM("west", facts.low.x),
                      NUM("east", facts.high.x), NUM("south", facts.low.y),
                      NUM("north", facts.high.y), NUM("least", facts.least),
                      NUM("most", facts.greatest), NUM("missing", facts.no_data)));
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
    } kinds[] = {
        {".json", describe_map},    {".geojson", describe_map}, {".topojson", describe_map},
        {".shp", describe_map},     {".gpkg", describe_map},    {".tif", describe_raster},
        {".tiff", describe_raster}, {".asc", describe_raster},  {".png", describe_picture},
        {".jpg", describe_picture}, {".jpeg", describe_picture}};
    const char *ending = strrchr(context->operand, '.');
    bool (*describe)(CommandContext *, cJSON *) = describe_table;
    for (size_t i = 0; ending && i < COUNT_OF(kinds); i++)
        describe = text_equal_any_case(ending, kinds[i].ending) ? kinds[i].describe : describe;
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
