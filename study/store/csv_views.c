#include "study/store/csv_views.h"

#include "study/store/csv_tables.h"

void csv_views_create(Database *database, Techniques techniques) {
    Arena scratch = {0};
    CsvTables tables = csv_tables_all(database, techniques, &scratch);
    for (size_t i = 0; i < tables.count; i++) {
        const CsvTable *table = &tables.items[i];
        database_run_script(
            database, text_format(&scratch, "DROP VIEW IF EXISTS %s_csv; CREATE VIEW %s_csv AS %s",
                                  table->name, table->name, csv_table_view_query(table, &scratch)));
    }
    arena_clear(&scratch);
}
