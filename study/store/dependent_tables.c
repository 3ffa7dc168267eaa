#include "study/store/dependent_tables.h"

#include <assert.h>

size_t dependent_tables_position(DependentTables tables, const char *name) {
    for (size_t i = 0; i < tables.count; i++)
        if (text_equal_any_case(tables.items[i].name, name))
            return i;
    return NOT_FOUND;
}

/* Its keys are in the order in which they were declared. */
static DependentTable read_table(Database *database, const char *name) {
    Arena *arena = &database->arena;
    DependentTable table = {.name = name};
    sqlite3_stmt *row = database_query(database,
                                       "SELECT \"from\", \"table\" FROM pragma_foreign_key_list(?) "
                                       "WHERE coalesce(\"to\", 'id') = 'id' ORDER BY id DESC",
                                       VALUES(TEXT(name)));
    while (database_next(database, row))
        ARENA_PUSH(arena, table.keys, table.key_count,
                   (ForeignKey){.column = text_copy(arena, row_text(row, "from")),
                                .table = text_copy(arena, row_text(row, "table"))});
    return table;
}

/* NULL if the table refers to none of the known ones. */
static const char *condition_for(const DependentTable *table, DependentTables known, Arena *arena) {
    for (size_t i = 0; i < table->key_count; i++) {
        const ForeignKey *key = &table->keys[i];
        size_t parent = dependent_tables_position(known, key->table);
        if (parent != NOT_FOUND)
            return text_format(arena, "%s IN (SELECT id FROM %s WHERE %s)",
                               sql_quote_name(key->column, arena),
                               sql_quote_name(key->table, arena), known.items[parent].condition);
    }
    return NULL;
}

static void add_table(DependentTables *tables, DependentTable table, Arena *arena) {
    const char *name = sql_quote_name(table.name, arena);
    table.count_sql = text_format(arena, "SELECT count(*) FROM %s WHERE %s", name, table.condition);
    table.delete_sql = text_format(arena, "DELETE FROM %s WHERE %s", name, table.condition);
    ARENA_PUSH(arena, tables->items, tables->count, table);
}

DependentTables dependent_tables_find(Database *database, const char *root, const char *condition) {
    assert(database->lock.held); /* a reader's tables may be in two schemas */
    Arena *arena = &database->arena;
    DependentTables found = {0};
    DependentTable root_table = read_table(database, root);
    root_table.condition = condition;
    add_table(&found, root_table, arena);
    Names names = database_run_names(
        database, "SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY rowid", NO_VALUES,
        arena);
    for (size_t count_before = 0; count_before < found.count;) {
        count_before = found.count;
        for (size_t i = 0; i < names.count; i++) {
            if (dependent_tables_position(found, names.items[i]) != NOT_FOUND)
                continue;
            DependentTable table = read_table(database, names.items[i]);
            table.condition = condition_for(&table, found, arena);
            if (table.condition)
                add_table(&found, table, arena);
        }
    }
    return found;
}

DependentTables dependent_tables_of_participant(Database *database) {
    return dependent_tables_find(database, "participants", "id = ?1");
}

void dependent_tables_remove(DependentTables *tables, DependentTables unwanted) {
    size_t kept = 0;
    for (size_t i = 0; i < tables->count; i++)
        if (dependent_tables_position(unwanted, tables->items[i].name) == NOT_FOUND)
            tables->items[kept++] = tables->items[i];
    tables->count = kept;
}

void dependent_tables_delete_rows(Database *database, DependentTables tables, int64_t parameter) {
    for (size_t i = tables.count; i-- > 1;)
        database_run(database, tables.items[i].delete_sql, VALUES(INTEGER(parameter)));
}
