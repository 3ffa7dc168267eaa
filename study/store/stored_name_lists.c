#include "study/store/stored_name_lists.h"

#include <cJSON.h>

const char *names_to_json(Names names, Arena *arena) {
    cJSON *array = cJSON_CreateStringArray(names.items, (int)names.count);
    char *printed = cJSON_PrintUnformatted(array);
    const char *json = text_copy(arena, printed ? printed : "[]");
    cJSON_free(printed);
    cJSON_Delete(array);
    return json;
}

Names names_from_json(const char *json, Arena *arena) {
    Names names = {0};
    cJSON *array = cJSON_Parse(json);
    for (const cJSON *item = array ? array->child : NULL; item; item = item->next)
        names_add(&names, arena, text_copy(arena, item->valuestring ? item->valuestring : ""));
    cJSON_Delete(array);
    return names;
}
