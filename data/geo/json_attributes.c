#include "data/geo/json_attributes.h"

#include <cJSON.h>
#include <cpl_vsi.h>

/* Above this, a double does not hold every whole number. */
static const double largest_exact = 9007199254740991.0;

static const char *own_id(OGRFeatureH feature, Arena *arena) {
    const char *native = OGR_F_GetNativeData(feature);
    cJSON *json = native ? cJSON_Parse(native) : NULL;
    const cJSON *id = cJSON_GetObjectItem(json, "id");
    const char *text = "";
    if (cJSON_IsString(id))
        text = text_copy(arena, id->valuestring);
    else if (cJSON_IsNumber(id) && id->valuedouble > largest_exact)
        text = text_format(arena, "%lld", OGR_F_GetFID(feature));
    else if (cJSON_IsNumber(id) && id->valuedouble >= 1e15)
        text = text_format(arena, "%.0f", id->valuedouble);
    else if (cJSON_IsNumber(id))
        text = text_copy(arena, text_from_number(id->valuedouble).chars);
    cJSON_Delete(json);
    return text;
}

const char **json_feature_ids(OGRFeatureH *features, size_t count, Arena *arena) {
    const char **ids = ARENA_NEW(arena, const char *, count);
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        ids[i] = own_id(features[i], arena);
        any = any || *ids[i];
    }
    return any ? ids : NULL;
}

const char **json_property_texts(const char *gdal_path, const char *layer, const char *property,
                                 size_t count, Arena *arena) {
    GByte *bytes = NULL;
    cJSON *json =
        VSIIngestFile(NULL, gdal_path, &bytes, NULL, -1) ? cJSON_Parse((const char *)bytes) : NULL;
    VSIFree(bytes);
    const cJSON *object =
        cJSON_GetObjectItemCaseSensitive(cJSON_GetObjectItem(json, "objects"), layer);
    const cJSON *geometries = cJSON_GetObjectItem(object, "geometries");
    const char **texts = NULL;
    size_t found = 0;
    for (const cJSON *item = geometries ? geometries->child : NULL; item; item = item->next) {
        const cJSON *properties = cJSON_GetObjectItem(item, "properties");
        const char *text =
            cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(properties, property));
        if (cJSON_IsString(cJSON_GetObjectItem(item, "type"))) /* GDAL skips the others */
            ARENA_PUSH(arena, texts, found, text_copy(arena, text ? text : ""));
    }
    cJSON_Delete(json);
    return found == count ? texts : NULL;
}
