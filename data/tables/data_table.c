#include "data/tables/data_table.h"

#include <assert.h>
#include <math.h>

DataTable *data_tables_add(DataTables *tables, const char *name, size_t rows, Arena *arena) {
    DataTable *table = ARENA_NEW(arena, DataTable, 1);
    *table = (DataTable){.name = name, .rows = rows};
    ARENA_PUSH(arena, tables->items, tables->count, table);
    return table;
}

DataColumn *data_table_add_column(DataTable *table, const char *name, const char *about,
                                  Arena *arena) {
    ARENA_PUSH(arena, table->columns, table->count,
               (DataColumn){
                   .name = name, .about = about, .values = ARENA_NEW(arena, double, table->rows)});
    return &table->columns[table->count - 1];
}

void data_table_put_number(DataTable *table, const char *name, const char *about, double value,
                           Arena *arena) {
    assert(table->rows == 1);
    data_table_add_column(table, name, about, arena)->values[0] = value;
}

const DataTable *data_tables_find(const DataTables *tables, const char *name) {
    for (size_t i = 0; i < tables->count; i++)
        if (text_equal(tables->items[i]->name, name))
            return tables->items[i];
    return NULL;
}

const DataColumn *data_table_column(const DataTable *table, const char *name) {
    for (size_t i = 0; table && i < table->count; i++)
        if (text_equal(table->columns[i].name, name))
            return &table->columns[i];
    return NULL;
}

const double *data_table_values(const DataTable *table, const char *name) {
    const DataColumn *column = data_table_column(table, name);
    return column ? column->values : NULL;
}

double data_table_number(const DataTable *table, const char *name) {
    const double *values = data_table_values(table, name);
    return values && table->rows > 0 ? values[0] : NAN;
}

const char *data_column_level(const DataColumn *column, size_t row) {
    double value = column->values[row];
    return value >= 0 && value < (double)column->levels.count ? column->levels.items[(size_t)value]
                                                              : NULL;
}

Names data_table_column_names(const DataTable *table, Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < table->count; i++)
        names_add(&names, arena, table->columns[i].name);
    return names;
}
