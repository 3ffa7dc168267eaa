#include "app/commands/inspect_geo.h"

#include "app/commands/commands.h"
#include "data/geo/elevation.h"
#include "data/geo/map_layer.h"

#include <math.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>
#include <stdlib.h>
#include <string.h>

static TableNotes notes_of(CommandContext *context) {
    return (TableNotes){.lines = &context->table_notes, .arena = &context->arena};
}

static void add_layer(CommandContext *context, OGRLayerH layer, cJSON *layers) {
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
    if (system && OSRIsLocal(system))
        table_note(notes_of(context), context->operand,
                   "it says that its coordinates are Cartesian, so they are used as they are");
    else if ((!system || OSRIsGeographic(system)) &&
             (fmax(-extent.MinX, extent.MaxX) > 361 || fmax(-extent.MinY, extent.MaxY) > 91))
        table_warn(notes_of(context), context->operand,
                   "its coordinates are not degrees. Set `crs` to an EPSG code, or to `none` if "
                   "they are already flat");
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* An attribute can serve as the id if none is missing and all are distinct. */
static void add_attribute(OGRLayerH source, const MapLayer *layer, size_t index, cJSON *rows) {
    Arena scratch = {0};
    MapLayer reading = *layer;
    reading.arena = &scratch;
    const char **texts = ARENA_NEW(&scratch, const char *, layer->count);
    for (size_t i = 0; i < layer->count; i++)
        texts[i] = map_layer_text(&reading, i, index);
    const char *first = layer->count > 0 ? texts[0] : "";
    qsort((void *)texts, layer->count, sizeof *texts, compare_texts);
    size_t missing = 0;
    size_t distinct = 0;
    for (size_t i = 0; i < layer->count; i++) {
        missing += !*texts[i];
        distinct += *texts[i] && (i == 0 || !text_equal(texts[i - 1], texts[i]));
    }
    const char *type = "Feature id";
    if (index < layer->field_count)
        type = OGR_GetFieldTypeName(
            OGR_Fld_GetType(OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(source), (int)index)));
    result_add_row(rows,
                   FIELDS(STR("layer", OGR_L_GetName(source)),
                          STR("name", layer->attributes.items[index]), STR("type", type),
                          NUM("missing", missing), NUM("distinct", distinct), STR("first", first)));
    arena_clear(&scratch);
}

static bool add_attributes(CommandContext *context, const GeoFile *file, OGRLayerH source,
                           cJSON *rows) {
    OGR_L_SetIgnoredFields(source, (const char *[]){"OGR_GEOMETRY", NULL});
    MapLayerDesc desc = {.layer = source,
                         .encoding = command_option(context, "encoding"),
                         .notes = notes_of(context)};
    MapLayer layer;
    bool ok = map_layer_read(file, &desc, &context->arena, &layer, &context->error);
    for (size_t i = 0; ok && i < layer.attributes.count; i++)
        add_attribute(source, &layer, i, rows);
    map_layer_close(&layer);
    return ok;
}

bool inspect_map(CommandContext *context, cJSON *result) {
    GeoFileDesc desc = {.path = context->operand, .kind = GEO_MAP, .notes = notes_of(context)};
    GeoFile file;
    if (!geo_file_open(&desc, &file, &context->error))
        return false;
    result_put(result,
               FIELDS(STR("kind", "map"),
                      STR("format", GDALGetDriverShortName(GDALGetDatasetDriver(file.dataset)))));
    cJSON *layers = cJSON_AddArrayToObject(result, "layers");
    cJSON *attributes = cJSON_AddArrayToObject(result, "attributes");
    bool ok = true;
    for (int i = 0; ok && i < GDALDatasetGetLayerCount(file.dataset); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(file.dataset, i);
        add_layer(context, layer, layers);
        ok = add_attributes(context, &file, layer, attributes);
    }
    geo_file_close(&file);
    return ok;
}

bool inspect_raster(CommandContext *context, cJSON *result) {
    RasterFacts facts;
    if (!raster_read_facts(context->operand, notes_of(context), &facts, &context->error))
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
