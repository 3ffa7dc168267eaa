#include "vis/imaxes/study/shown_columns.h"

#include <assert.h>

void shown_columns_set(Stimulus *stimulus, const ColumnList *shown, Arena *arena) {
    Names names = data_table_column_names(stimulus_table(stimulus, "table"), arena);
    DataColumn *list =
        data_table_add_column(data_tables_add(&stimulus->tables, "columns", shown->count, arena),
                              "column", "A column that the trial shows, in the order shown", arena);
    list->levels = names;
    for (size_t i = 0; i < shown->count; i++)
        list->values[i] = (double)shown->items[i];
}

ColumnList shown_columns_of(const Stimulus *stimulus) {
    const DataTable *table = stimulus_table(stimulus, "table");
    const DataTable *listed = stimulus_table(stimulus, "columns");
    const double *positions = data_table_values(listed, "column");
    size_t count = table->count;
    assert(count <= MAX_COLUMNS);
    ColumnList shown = {0};
    for (size_t i = 0; i < (positions ? listed->rows : count) && i < count; i++) {
        double position = positions ? positions[i] : (double)i;
        if (position >= 0 && position < (double)count)
            shown.items[shown.count++] = (size_t)position;
    }
    return shown;
}
