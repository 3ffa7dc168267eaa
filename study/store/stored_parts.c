#include "study/store/stored_parts.h"

#include <cJSON.h>
#include <math.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "cells are stored as they lie in memory");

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

void parts_store(Database *database, PartsOwner owner, int64_t id, const Parts *parts) {
    static const char *const sql[] = {"INSERT INTO dataset_parts VALUES (?, ?, ?, ?, ?, ?)",
                                      "INSERT INTO stimulus_parts VALUES (?, ?, ?, ?, ?, ?)"};
    Arena scratch = {0};
    for (size_t i = 0; i < parts->count; i++) {
        const Part *part = parts->items[i];
        for (const Attribute *own = part->attributes; own < part->attributes + part->count; own++)
            database_run(database, sql[owner],
                         VALUES(INTEGER(id), TEXT(part->name), TEXT(own->name),
                                TEXT(own->about ? own->about : ""),
                                TEXT(names_to_json(own->levels, &scratch)),
                                BLOB(own->values, part->rows * sizeof(double))));
    }
    arena_clear(&scratch);
}

Parts parts_load(Database *database, PartsOwner owner, int64_t id, const char *only, Arena *arena) {
#define SELECT(table, key)                                                                         \
    "SELECT part, name, about, levels, cells FROM " table " WHERE " key                            \
    " = ? AND part = coalesce(?, part) ORDER BY rowid"
    static const char *const sql[] = {SELECT("dataset_parts", "dataset_id"),
                                      SELECT("stimulus_parts", "stimulus_id")};
#undef SELECT
    Parts parts = {0};
    Part *part = NULL;
    sqlite3_stmt *row = database_query(database, sql[owner], VALUES(INTEGER(id), TEXT(only)));
    while (database_next(database, row)) {
        const void *cells = sqlite3_column_blob(row, 4);
        size_t rows = (size_t)sqlite3_column_bytes(row, 4) / sizeof(double);
        if (!part || !text_equal(part->name, database_text(row, 0)))
            part = parts_add(&parts, text_copy(arena, database_text(row, 0)), rows, arena);
        Attribute *own = part_add(part, text_copy(arena, database_text(row, 1)),
                                  text_copy(arena, database_text(row, 2)), arena);
        own->levels = names_from_json(database_text(row, 3), arena);
        if (cells && rows == part->rows)
            memcpy(own->values, cells, rows * sizeof(double));
    }
    return parts;
}

static void hash_text(SHA2_CTX *hash, const char *text) {
    SHA256Update(hash, (const uint8_t *)text, strlen(text) + 1);
}

void parts_hash(const Parts *parts, SHA2_CTX *hash) {
    for (size_t i = 0; i < parts->count; i++) {
        const Part *part = parts->items[i];
        for (const Attribute *own = part->attributes; own < part->attributes + part->count; own++) {
            hash_text(hash, own->name);
            for (size_t level = 0; level < own->levels.count; level++)
                hash_text(hash, own->levels.items[level]);
            for (size_t row = 0; row < part->rows; row++) {
                float rounded = isnan(own->values[row])
                                    ? INFINITY
                                    : (float)fmin(fmax(own->values[row], -1e38), 1e38);
                SHA256Update(hash, (const uint8_t *)&rounded, sizeof rounded);
            }
        }
    }
}
