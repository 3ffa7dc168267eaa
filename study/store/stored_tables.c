#include "study/store/stored_tables.h"

#include <math.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "cells are stored as they lie in memory");

#define COLUMNS "part, name, about, levels, cells"

void stored_tables_write(Database *database, TablesOwner owner, int64_t id,
                         const DataTables *tables) {
    static const char *const sql[] = {
        [OF_DATASET] =
            "INSERT INTO dataset_parts (dataset_id, " COLUMNS ") VALUES (?, ?, ?, ?, ?, ?)",
        [OF_STIMULUS] =
            "INSERT INTO stimulus_parts (stimulus_id, " COLUMNS ") VALUES (?, ?, ?, ?, ?, ?)"};
    Arena scratch = {0};
    for (size_t i = 0; i < tables->count; i++) {
        const DataTable *table = tables->items[i];
        for (size_t k = 0; k < table->count; k++) {
            const DataColumn *column = &table->columns[k];
            database_run(database, sql[owner],
                         VALUES(INTEGER(id), TEXT(table->name), TEXT(column->name),
                                TEXT(column->about ? column->about : ""),
                                TEXT(names_to_json(column->levels, &scratch)),
                                BLOB(column->values, table->rows * sizeof(double))));
        }
    }
    arena_clear(&scratch);
}

DataTables stored_tables_read(Database *database, TablesOwner owner, int64_t id, const char *only,
                              Arena *arena) {
    static const char *const sql[] = {
        [OF_DATASET] = "SELECT " COLUMNS " FROM dataset_parts "
                       "WHERE dataset_id = ? AND part = coalesce(?, part) ORDER BY rowid",
        [OF_STIMULUS] = "SELECT " COLUMNS " FROM stimulus_parts "
                        "WHERE stimulus_id = ? AND part = coalesce(?, part) ORDER BY rowid"};
    DataTables tables = {0};
    DataTable *table = NULL;
    sqlite3_stmt *row = database_query(database, sql[owner], VALUES(INTEGER(id), TEXT(only)));
    while (database_next(database, row)) {
        Bytes cells = row_blob(row, "cells");
        if (!table || !text_equal(table->name, row_text(row, "part")))
            table = data_tables_add(&tables, text_copy(arena, row_text(row, "part")),
                                    cells.size / sizeof(double), arena);
        DataColumn *column = data_table_add_column(table, text_copy(arena, row_text(row, "name")),
                                                   text_copy(arena, row_text(row, "about")), arena);
        column->levels = names_from_json(row_text(row, "levels"), arena);
        if (cells.size != table->rows * sizeof(double))
            database_report_damage(database, "the columns of a stored table differ in length");
        else if (cells.bytes)
            memcpy(column->values, cells.bytes, cells.size);
    }
    return tables;
}

static void hash_text(SHA2_CTX *hash, const char *text) {
    SHA256Update(hash, (const uint8_t *)text, strlen(text) + 1);
}

static void hash_column(SHA2_CTX *hash, const DataColumn *column, size_t rows) {
    hash_text(hash, column->name);
    for (size_t level = 0; level < column->levels.count; level++)
        hash_text(hash, column->levels.items[level]);
    for (size_t row = 0; row < rows; row++) {
        double value = column->values[row];
        float rounded = isnan(value) ? INFINITY : (float)fmin(fmax(value, -1e38), 1e38);
        SHA256Update(hash, (const uint8_t *)&rounded, sizeof rounded);
    }
}

void stored_tables_hash(const DataTables *tables, SHA2_CTX *hash) {
    for (size_t i = 0; i < tables->count; i++)
        for (size_t k = 0; k < tables->items[i]->count; k++)
            hash_column(hash, &tables->items[i]->columns[k], tables->items[i]->rows);
}
