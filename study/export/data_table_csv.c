#include "study/export/data_table_csv.h"

#include <string.h>

static void find_columns(Database *database, DataTableCsv *sheet, Arena *arena) {
    static const char *const sql[] = {
        "SELECT name, about FROM dataset_parts WHERE part = ? GROUP BY name ORDER BY min(rowid)",
        "SELECT name, about FROM stimulus_parts WHERE part = ? GROUP BY name ORDER BY min(rowid)"};
    const CsvTable *owners = csv_table_of_owners(sheet->owner == OF_STIMULUS);
    sheet->name = text_format(arena, "%s_%s", owners->name, sheet->part);
    Names taken = {0};
    size_t count = 0;
    for (const CsvColumn *key = owners->columns; key[1].name; key++) {
        ARENA_PUSH(arena, sheet->columns, count, *key);
        names_add(&taken, arena, key->name);
    }
    sheet->key_count = count;
    ARENA_PUSH(arena, sheet->columns, count,
               (CsvColumn){"row", "", "Its place in the table, from 0"});
    names_add(&taken, arena, "row");
    sqlite3_stmt *row = database_query(database, sql[sheet->owner], VALUES(TEXT(sheet->part)));
    while (database_next(database, row)) {
        const char *name = text_copy(arena, database_text(row, 0));
        names_add(&sheet->attributes, arena, name);
        while (names_find(taken, name) != NOT_FOUND)
            name = text_format(arena, "%s_", name);
        names_add(&taken, arena, name);
        ARENA_PUSH(arena, sheet->columns, count,
                   (CsvColumn){name, "", text_copy(arena, database_text(row, 1))});
    }
    ARENA_PUSH(arena, sheet->columns, count, (CsvColumn){0});
}

DataTableCsv *data_table_csv_find(Database *database, Arena *arena) {
    DataTableCsv *sheets = NULL;
    size_t count = 0;
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT * FROM (SELECT 0, part FROM dataset_parts UNION SELECT 1, part FROM "
                       "stimulus_parts) WHERE part NOT GLOB '*[^a-z]*'",
                       NO_VALUES);
    while (database_next(database, row)) {
        DataTableCsv sheet = {.part = text_copy(arena, database_text(row, 1)),
                              .owner = sqlite3_column_int(row, 0) ? OF_STIMULUS : OF_DATASET};
        find_columns(database, &sheet, arena);
        ARENA_PUSH(arena, sheets, count, sheet);
    }
    ARENA_PUSH(arena, sheets, count, (DataTableCsv){0});
    return sheets;
}

void csv_put_column(CsvWriter *csv, sqlite3_stmt *row, int column, int decimals) {
    int type = sqlite3_column_type(row, column);
    if (type == SQLITE_INTEGER)
        csv_put_integer(csv, sqlite3_column_int64(row, column));
    else if (type == SQLITE_FLOAT)
        csv_put_real(csv, sqlite3_column_double(row, column), decimals);
    else
        csv_put_text(csv, database_text(row, column));
}

static void write_part(const DataTableCsv *sheet, const DataTable *part, sqlite3_stmt *owner,
                       CsvWriter *csv) {
    for (size_t row = 0; row < part->rows; row++) {
        for (size_t i = 0; i < sheet->key_count; i++)
            csv_put_column(csv, owner, (int)i, 0);
        csv_put_integer(csv, (int64_t)row);
        for (size_t i = 0; i < sheet->attributes.count; i++) {
            const DataColumn *own = data_table_column(part, sheet->attributes.items[i]);
            const char *level = own ? data_column_level(own, row) : "";
            if (level)
                csv_put_text(csv, level);
            else
                csv_put_real(csv, own->values[row], 0);
        }
        csv_end_row(csv);
    }
}

size_t data_table_csv_write(Database *database, const DataTableCsv *sheet, CsvWriter *csv) {
    size_t rows = 0;
    sqlite3_stmt *owner =
        database_query(database,
                       csv_table_query(csv_table_of_owners(sheet->owner == OF_STIMULUS), (Names){0},
                                       true, &database->arena),
                       NO_VALUES);
    while (database_next(database, owner)) {
        Arena scratch = {0};
        DataTables parts = stored_tables_read(database, sheet->owner,
                                              sqlite3_column_int64(owner, (int)sheet->key_count),
                                              sheet->part, &scratch);
        for (size_t i = 0; i < parts.count; rows += parts.items[i++]->rows)
            write_part(sheet, parts.items[i], owner, csv);
        arena_clear(&scratch);
    }
    return rows;
}
