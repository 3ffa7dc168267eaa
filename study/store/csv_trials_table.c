#include "study/store/csv_trials_table.h"

#include "study/store/csv_tables.h"

Names csv_trials_column_names(Techniques techniques, Arena *arena) {
    (void)techniques;
    Names names = {0};
    for (const CsvColumn *column = csv_table_trials()->columns; column->name; column++)
        if (column->sql)
            names_add(&names, arena, column->name);
    return names;
}
