#include "study/store/row_copier.h"

typedef struct {
    const char *select_sql, *insert_sql;        /* NULL if `from` lacks the table */
    const char *lowest_id_sql, *highest_id_sql; /* NULL if it has no `id` */
    size_t column_count;
    size_t *id_of;          /* for each column, the table whose ids it holds, or NOT_FOUND */
    const char **refers_to; /* for each column, the name of the table that it refers to, or NULL */
    const IdMap **maps;     /* for each column, the map that changes its ids, or NULL */
    SqlValue *values;
    int64_t id_offset; /* what is added to this table's ids */
} TableCopier;

struct RowCopier {
    Database *from, *into;
    TableCopier *tables;
    size_t table_count;
};

void id_map_add(IdMap *map, int64_t from_id, int64_t into_id, Arena *arena) {
    ARENA_PUSH(arena, map->pairs, map->count, (IdPair){.from = from_id, .into = into_id});
}

int64_t id_map_find(const IdMap *map, int64_t from_id) {
    for (size_t i = 0; i < map->count; i++)
        if (map->pairs[i].from == from_id)
            return map->pairs[i].into;
    return 0;
}

static const char *table_referred_to(const DependentTable *table, const char *column) {
    for (size_t i = 0; i < table->key_count; i++)
        if (text_equal(table->keys[i].column, column))
            return table->keys[i].table;
    return text_equal(column, "id") ? table->name : NULL;
}

/* Each statement's text is in the arena of the database that runs it. */
static TableCopier prepare_table(Database *from, Database *into, DependentTables tables,
                                 size_t position) {
    Arena *arena = &from->arena;
    const DependentTable *table = &tables.items[position];
    Names columns = database_run_names(from, "SELECT name FROM pragma_table_info(?)",
                                       VALUES(TEXT(table->name)), arena);
    if (columns.count == 0) /* a researcher has added it to `into` */
        return (TableCopier){0};
    TableCopier copier = {.column_count = columns.count,
                          .id_of = ARENA_NEW(arena, size_t, columns.count),
                          .refers_to = ARENA_NEW(arena, const char *, columns.count),
                          .maps = ARENA_NEW(arena, const IdMap *, columns.count),
                          .values = ARENA_NEW(arena, SqlValue, columns.count)};
    Text list = text_start(arena);
    Text parameters = text_start(arena);
    for (size_t i = 0; i < columns.count; i++) {
        text_add(&list, "%s%s", i ? ", " : "", sql_quote_name(columns.items[i], arena));
        text_add(&parameters, "%s?", i ? ", " : "");
        copier.refers_to[i] = table_referred_to(table, columns.items[i]);
        copier.id_of[i] = copier.refers_to[i]
                              ? dependent_tables_position(tables, copier.refers_to[i])
                              : NOT_FOUND;
    }
    const char *name = sql_quote_name(table->name, arena);
    copier.select_sql =
        text_format(arena, "SELECT %s FROM %s WHERE %s", list.chars, name, table->condition);
    copier.insert_sql =
        text_format(&into->arena, "INSERT %s INTO %s (%s) VALUES (%s)",
                    position == 0 ? "OR IGNORE" : "", name, list.chars, parameters.chars);
    if (names_find(columns, "id") != NOT_FOUND) {
        /* Without the plus sign, SQLite may go through the whole table in the order of its ids. */
        copier.lowest_id_sql =
            text_format(arena, "SELECT min(+id) FROM %s WHERE %s", name, table->condition);
        copier.highest_id_sql = text_format(&into->arena, "SELECT max(id) FROM %s", name);
    }
    return copier;
}

RowCopier *row_copier_create(Database *from, Database *into, DependentTables tables) {
    RowCopier *copier = ARENA_NEW(&from->arena, RowCopier, 1);
    *copier = (RowCopier){.from = from,
                          .into = into,
                          .tables = ARENA_NEW(&from->arena, TableCopier, tables.count),
                          .table_count = tables.count};
    for (size_t i = 0; i < tables.count; i++)
        copier->tables[i] = prepare_table(from, into, tables, i);
    return copier;
}

void row_copier_translate(RowCopier *copier, const char *table, const IdMap *map) {
    for (TableCopier *each = copier->tables; each < copier->tables + copier->table_count; each++)
        for (size_t i = 0; i < each->column_count; i++)
            if (each->refers_to[i] && text_equal_any_case(each->refers_to[i], table))
                each->maps[i] = map;
}

static void copy_table(const RowCopier *copier, const TableCopier *table, int64_t parameter) {
    if (!table->select_sql)
        return;
    sqlite3_stmt *row = database_query(copier->from, table->select_sql, VALUES(INTEGER(parameter)));
    while (database_next(copier->from, row)) {
        for (size_t i = 0; i < table->column_count; i++) {
            table->values[i] = sql_value_of_column(row, (int)i);
            if (table->values[i].type != SQLITE_INTEGER)
                continue;
            if (table->maps[i])
                table->values[i].integer = id_map_find(table->maps[i], table->values[i].integer);
            else if (table->id_of[i] != NOT_FOUND)
                table->values[i].integer += copier->tables[table->id_of[i]].id_offset;
        }
        database_run(copier->into, table->insert_sql, table->values, table->column_count);
    }
}

void row_copier_copy(RowCopier *copier, int64_t parameter) {
    for (size_t i = 0; i < copier->table_count; i++)
        copy_table(copier, &copier->tables[i], parameter);
}

void row_copier_copy_with_new_ids(RowCopier *copier, int64_t from_id, int64_t into_id) {
    copier->tables[0].id_offset = into_id - from_id;
    for (size_t i = 1; i < copier->table_count; i++) {
        TableCopier *table = &copier->tables[i];
        if (table->lowest_id_sql)
            table->id_offset =
                database_run(copier->into, table->highest_id_sql, NO_VALUES) + 1 -
                database_run(copier->from, table->lowest_id_sql, VALUES(INTEGER(from_id)));
    }
    row_copier_copy(copier, from_id);
    for (size_t i = 0; i < copier->table_count; i++)
        copier->tables[i].id_offset = 0;
}

void row_copier_copy_query(Database *from, const char *select_sql, Database *into,
                           const char *insert_sql, const char *ending) {
    sqlite3_stmt *row = database_query(from, select_sql, NO_VALUES);
    size_t count = (size_t)sqlite3_column_count(row);
    SqlValue *values = ARENA_NEW(&from->arena, SqlValue, count);
    Text sql = text_start(&into->arena);
    text_add(&sql, "%s VALUES (", insert_sql);
    for (size_t i = 0; i < count; i++)
        text_add(&sql, "%s?", i ? ", " : "");
    text_add(&sql, ") %s", ending);
    while (database_next(from, row)) {
        for (size_t i = 0; i < count; i++)
            values[i] = sql_value_of_column(row, (int)i);
        database_run(into, sql.chars, values, count);
    }
}
