#include "study/store/stored_tables.h"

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

void stored_tables_write(Database *database, TablesOwner owner, int64_t id,
                         const DataTables *parts) {
    static const char *const sql[] = {"INSERT INTO dataset_parts VALUES (?, ?, ?, ?, ?, ?)",
                                      "INSERT INTO stimulus_parts VALUES (?, ?, ?, ?, ?, ?)"};
    Arena scratch = {0};
    for (size_t i = 0; i < parts->count; i++) {
        const DataTable *part = parts->items[i];
        for (const DataColumn *own = part->columns; own < part->columns + part->count; own++)
            database_run(database, sql[owner],
                         VALUES(INTEGER(id), TEXT(part->name), TEXT(own->name),
                                TEXT(own->about ? own->about : ""),
                                TEXT(names_to_json(own->levels, &scratch)),
                                BLOB(own->values, part->rows * sizeof(double))));
    }
    arena_clear(&scratch);
}

DataTables stored_tables_read(Database *database, TablesOwner owner, int64_t id, const char *only,
                              Arena *arena) {
#define SELECT(table, key)                                                                         \
    "SELECT part, name, about, levels, cells FROM " table " WHERE " key                            \
    " = ? AND part = coalesce(?, part) ORDER BY rowid"
    static const char *const sql[] = {SELECT("dataset_parts", "dataset_id"),
                                      SELECT("stimulus_parts", "stimulus_id")};
#undef SELECT
    DataTables parts = {0};
    DataTable *part = NULL;
    sqlite3_stmt *row = database_query(database, sql[owner], VALUES(INTEGER(id), TEXT(only)));
    while (database_next(database, row)) {
        const void *cells = sqlite3_column_blob(row, 4);
        size_t rows = (size_t)sqlite3_column_bytes(row, 4) / sizeof(double);
        if (!part || !text_equal(part->name, database_text(row, 0)))
            part = data_tables_add(&parts, text_copy(arena, database_text(row, 0)), rows, arena);
        DataColumn *own = data_table_add_column(part, text_copy(arena, database_text(row, 1)),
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

void stored_tables_hash(const DataTables *parts, SHA2_CTX *hash) {
    for (size_t i = 0; i < parts->count; i++) {
        const DataTable *part = parts->items[i];
        for (const DataColumn *own = part->columns; own < part->columns + part->count; own++) {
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
