/* outline.json has the fixed sections. What a vis, a task, a source or a test takes is added here,
 * from the tables that the reader itself uses. */
#include "study/protocol/json_schema.h"

#include "analysis/tests.h"
#include "base/resource.h"
#include "study/source.h"
#include "study/trial.h"

#include <string.h>

static cJSON *plain_value(const SettingSpec *spec, Arena *arena) {
    static const char *const shapes[] = {
        [SETTING_FLAG] = "flag", [SETTING_RANGE] = "range", [SETTING_WHOLE_RANGE] = "range",
        [SETTING_TEXT] = "word", [SETTING_WORD] = "word",   [SETTING_PATH] = "word",
        [SETTING_LIST] = "words"};
    cJSON *value = cJSON_CreateObject();
    if (shapes[spec->type])
        return result_put(
            value, FIELDS(STR("$ref", text_format(arena, "#/definitions/%s", shapes[spec->type]))));
    if (spec->type != SETTING_CHOICE)
        return result_put(
            value, FIELDS(STR("type", spec->type == SETTING_WHOLE ? "integer" : "number"),
                          NUM("minimum", spec->limits.low), NUM("maximum", spec->limits.high)));
    cJSON *choices = cJSON_AddArrayToObject(value, "enum");
    for (char *rest = text_copy(arena, spec->choices); rest;) {
        const char *word = strsep(&rest, " ");
        cJSON *unquoted = cJSON_Parse(word); /* YAML reads `true` and `360` as other than text */
        cJSON_AddItemToArray(choices, unquoted ? unquoted : cJSON_CreateString(word));
    }
    return value;
}

static void add_settings(cJSON *properties, const Schema *schema, bool may_vary, Arena *arena) {
    const SettingSpec *spec = NULL;
    for (size_t i = 0; (spec = schema_setting(schema, i)) != NULL; i++) {
        if (cJSON_GetObjectItemCaseSensitive(properties, spec->name))
            continue;
        cJSON *setting = cJSON_AddObjectToObject(properties, spec->name);
        if (*spec->fallback)
            result_put(setting, FIELDS(STR("description",
                                           text_format(arena, "Default: %s", spec->fallback))));
        cJSON *forms = cJSON_AddArrayToObject(setting, "anyOf");
        cJSON_AddItemToArray(forms, plain_value(spec, arena));
        if (may_vary)
            result_add_row(forms, FIELDS(STR("$ref", "#/definitions/varying")));
    }
}

/* Makes `definition` take the schema's settings where its `key` has the schema's name. Returns
 * them. */
static cJSON *add_kind(cJSON *definition, const char *key, const Schema *schema, bool may_vary,
                       Arena *arena) {
    cJSON *own = cJSON_GetObjectItem(definition, "properties");
    cJSON_AddItemToArray(cJSON_GetObjectItem(cJSON_GetObjectItem(own, key), "enum"),
                         cJSON_CreateString(schema->name));
    cJSON *rule = cJSON_Parse(text_format(arena,
                                          "{\"if\": {\"properties\": {\"%s\": {\"const\": "
                                          "\"%s\"}}}, \"then\": {\"additionalProperties\": false}}",
                                          key, schema->name));
    cJSON_AddItemToArray(cJSON_GetObjectItem(definition, "allOf"), rule);
    cJSON *properties = cJSON_AddObjectToObject(cJSON_GetObjectItem(rule, "then"), "properties");
    for (const cJSON *common = own->child; common; common = common->next)
        cJSON_AddTrueToObject(properties, common->string);
    add_settings(properties, schema, may_vary, arena);
    return properties;
}

static void add_words(cJSON *definition, Names keys) {
    for (size_t i = 0; i < keys.count; i++)
        result_put(
            cJSON_AddObjectToObject(cJSON_GetObjectItem(definition, "properties"), keys.items[i]),
            FIELDS(STR("$ref", "#/definitions/word")));
}

const char *json_schema_text(const Catalogue *catalogue, Arena *arena) {
    cJSON *root = cJSON_Parse(resource_find("study/protocol/outline.json").bytes);
    const cJSON *definitions = cJSON_GetObjectItem(root, "definitions");
    for (size_t i = 0; i < catalogue->vis_count; i++)
        add_kind(cJSON_GetObjectItem(definitions, "condition"), "vis", catalogue->vis_schemas[i],
                 true, arena);
    for (size_t i = 0; i < source_names(arena).count; i++)
        add_kind(cJSON_GetObjectItem(definitions, "source"), "kind", &source_at(i)->schema, false,
                 arena);
    for (size_t i = 0; i < task_names(arena).count; i++)
        add_settings(add_kind(cJSON_GetObjectItem(definitions, "task"), "kind", &task_at(i)->schema,
                              true, arena),
                     &trial_schema, true, arena);
    add_words(cJSON_GetObjectItem(definitions, "analysis"), test_names(arena));
    add_words(cJSON_GetObjectItem(definitions, "wording"), catalogue->phrases);
    char *printed = cJSON_Print(root);
    const char *text = text_copy(arena, printed ? printed : "");
    cJSON_free(printed);
    cJSON_Delete(root);
    return text;
}
