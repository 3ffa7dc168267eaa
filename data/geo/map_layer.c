#include "data/geo/map_layer.h"

#include "data/encoding.h"
#include "data/geo/json_attributes.h"

#include <ogr_api.h>
#include <string.h>

static bool read_features(const GeoFile *file, const MapLayerDesc *desc, MapLayer *layer,
                          Error *error) {
    OGR_L_ResetReading(desc->layer);
    CPLErrorReset();
    for (OGRFeatureH read; (read = OGR_L_GetNextFeature(desc->layer)) != NULL;) {
        if (CPLGetLastErrorType() >= CE_Failure) {
            OGR_F_Destroy(read);
            break;
        }
        ARENA_PUSH(layer->arena, layer->features, layer->count, read);
        if (desc->max_areas > 0 && layer->count > desc->max_areas) {
            error_in(error, file->path, "the map has more than %zu areas", desc->max_areas);
            return error_hint(error, "use larger areas, or a part of the map");
        }
    }
    if (CPLGetLastErrorType() < CE_Failure)
        return true;
    error_in(error, file->path, "the file is damaged after %zu areas: %s", layer->count,
             CPLGetLastErrorMsg());
    return error_hint(error, "download or export it again");
}

/* What a Shapefile's .cpg, or else the language byte of its .dbf, says; or NULL. */
static const char *declared_encoding(OGRLayerH layer, Arena *arena) {
    const char *name = GDALGetMetadataItem(layer, "ENCODING_FROM_CPG", "SHAPEFILE");
    if (!name || !*name)
        name = GDALGetMetadataItem(layer, "ENCODING_FROM_LDID", "SHAPEFILE");
    return name ? encoding_named(name, arena) : NULL;
}

static bool choose_encoding(const GeoFile *file, const MapLayerDesc *desc, MapLayer *layer,
                            Arena *scratch, Error *error) {
    MapEncodingDesc wanted = {.path = file->path,
                              .given = desc->encoding,
                              .declared = declared_encoding(desc->layer, layer->arena),
                              .notes = desc->notes};
    for (size_t field = 0; field < layer->field_count; field++) {
        if (!text_is_ascii(layer->attributes.items[field]))
            names_add(&wanted.texts, scratch, layer->attributes.items[field]);
        for (size_t i = 0; i < layer->count && map_layer_holds_text(layer, field); i++) {
            const char *text = OGR_F_GetFieldAsString(layer->features[i], (int)field);
            if (!text_is_ascii(text))
                names_add(&wanted.texts, scratch, text_copy(scratch, text));
        }
    }
    return map_encoding_choose(&wanted, layer->arena, &layer->encoding, error);
}

static const char *decoded(const MapLayer *layer, const char *text) {
    return text_trim(map_encoding_decode(layer->encoding, text, layer->arena));
}

static void add_attribute(MapLayer *layer, const char *name, const char **texts) {
    if (!texts)
        return;
    layer->spelled[layer->attributes.count] = texts;
    names_add(&layer->attributes, layer->arena, text_copy(layer->arena, name));
}

static void add_own_ids(const GeoFile *file, OGRLayerH source, MapLayer *layer) {
    if (geo_file_has_format(file, "GeoJSON") && map_layer_attribute(layer, "id") == NOT_FOUND)
        add_attribute(layer, "id", json_feature_ids(layer->features, layer->count, layer->arena));
    const char *key = OGR_L_GetFIDColumn(source);
    if (!geo_file_has_format(file, "GPKG") || !*key || map_layer_attribute(layer, key) != NOT_FOUND)
        return;
    const char **keys = ARENA_NEW(layer->arena, const char *, layer->count);
    for (size_t i = 0; i < layer->count; i++)
        keys[i] = text_format(layer->arena, "%lld", OGR_F_GetFID(layer->features[i]));
    add_attribute(layer, key, keys);
}

static bool holds_dates(OGRFieldDefnH field) {
    OGRFieldType type = OGR_Fld_GetType(field);
    return type == OFTDate || type == OFTTime || type == OFTDateTime;
}

bool map_layer_read(const GeoFile *file, const MapLayerDesc *desc, Arena *arena,
                    MapLayer *out_layer, Error *error) {
    MapLayer *layer = out_layer;
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(desc->layer);
    *layer = (MapLayer){.field_count = (size_t)OGR_FD_GetFieldCount(fields), .arena = arena};
    layer->spelled = ARENA_NEW(arena, const char **, layer->field_count + 1);
    for (size_t i = 0; i < layer->field_count; i++)
        names_add(&layer->attributes, arena,
                  OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, (int)i)));
    Arena scratch = {0};
    bool ok = read_features(file, desc, layer, error) &&
              choose_encoding(file, desc, layer, &scratch, error);
    arena_clear(&scratch);
    if (!ok)
        return false;
    for (size_t i = 0; i < layer->field_count; i++) {
        const char *name = layer->attributes.items[i];
        if (geo_file_has_format(file, "TopoJSON") &&
            holds_dates(OGR_FD_GetFieldDefn(fields, (int)i)))
            layer->spelled[i] = json_property_texts(file->gdal_path, OGR_L_GetName(desc->layer),
                                                    name, layer->count, arena);
        layer->attributes.items[i] = decoded(layer, name);
    }
    add_own_ids(file, desc->layer, layer);
    return true;
}

void map_layer_close(MapLayer *layer) {
    for (size_t i = 0; i < layer->count; i++)
        OGR_F_Destroy(layer->features[i]);
    layer->count = 0;
}

size_t map_layer_attribute(const MapLayer *layer, const char *name) {
    size_t found = names_find(layer->attributes, name);
    for (size_t i = 0; found == NOT_FOUND && i < layer->attributes.count; i++)
        if (text_equal_any_case(layer->attributes.items[i], name))
            found = i;
    return found;
}

bool map_layer_holds_text(const MapLayer *layer, size_t attribute) {
    return attribute < layer->field_count && layer->count > 0 &&
           OGR_Fld_GetType(OGR_F_GetFieldDefnRef(layer->features[0], (int)attribute)) == OFTString;
}

const char *map_layer_text(const MapLayer *layer, size_t feature, size_t attribute) {
    if (attribute == NOT_FOUND)
        return "";
    if (layer->spelled[attribute])
        return decoded(layer, layer->spelled[attribute][feature]);
    OGRFeatureH read = layer->features[feature];
    int field = (int)attribute;
    if (!OGR_F_IsFieldSetAndNotNull(read, field))
        return "";
    OGRFieldType type = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(read, field));
    if (type == OFTReal)
        return text_copy(layer->arena, text_from_number(OGR_F_GetFieldAsDouble(read, field)).chars);
    if (type != OFTDate)
        return decoded(layer, OGR_F_GetFieldAsString(read, field));
    char *date = text_copy(layer->arena, OGR_F_GetFieldAsString(read, field));
    for (char *slash = date; (slash = strchr(slash, '/')) != NULL;)
        *slash = '-'; /* as ISO 8601 and tables have it */
    return date;
}
