#include "technique/area_table.h"

#include <assert.h>

static const char table_name[] = "areas";

static AreaTable columns_of(const DataTable *table) {
    assert(table && table->count == 3);
    return (AreaTable){.count = table->rows,
                       .values = table->columns[0].values,
                       .targets = table->columns[1].values,
                       .letters = table->columns[2].values};
}

static AreaTable add_table(DataTables *tables, const double *values, size_t count, Arena *arena) {
    assert(!data_tables_find(tables, table_name));
    DataTable *table = data_tables_add(tables, table_name, count, arena);
    double *copies = data_table_add_column(table, "value", "From 0 to 100", arena)->values;
    for (size_t i = 0; i < count; i++)
        copies[i] = values[i];
    data_table_add_column(table, "target", "1 if the task is about it", arena);
    data_table_add_column(table, "letter", "1 if it is labelled with a letter", arena);
    return columns_of(table);
}

void dataset_set_areas(Dataset *dataset, Areas areas, const double *values, Arena *arena) {
    dataset->areas = areas;
    add_table(&dataset->tables, values, areas.count, arena);
}

AreaTable stimulus_add_areas(Stimulus *stimulus, Arena *arena) {
    AreaTable original = dataset_areas(stimulus->dataset);
    assert(original.count > 0);
    return add_table(&stimulus->tables, original.values, original.count, arena);
}

AreaTable dataset_areas(const Dataset *dataset) {
    return stimulus_areas(&(Stimulus){.dataset = dataset});
}

AreaTable stimulus_areas(const Stimulus *stimulus) {
    if (stimulus->dataset->areas.count == 0)
        return (AreaTable){0};
    return columns_of(stimulus_table(stimulus, table_name));
}

DataTables tables_without_areas(const DataTables *tables, const Dataset *dataset, Arena *arena) {
    DataTables others = {0};
    for (size_t i = 0; i < tables->count; i++)
        if (dataset->areas.count == 0 || !text_equal(tables->items[i]->name, table_name))
            ARENA_PUSH(arena, others.items, others.count, tables->items[i]);
    return others;
}
