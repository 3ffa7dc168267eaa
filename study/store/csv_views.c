#include "study/store/csv_views.h"

#include "study/store/csv_tables.h"

Names stored_protocol_factors(Database *database, Arena *arena) {
    Names factors = {0};
    sqlite3_stmt *row =
        database_query(database, "SELECT name FROM factors ORDER BY position", NO_VALUES);
    while (database_next(database, row))
        names_add(&factors, arena, text_copy(arena, database_text(row, 0)));
    return factors;
}

void csv_views_create(Database *database, Techniques techniques) {
    (void)techniques;
    Arena scratch = {0};
    Names factors = stored_protocol_factors(database, &scratch);
    for (const CsvTable *const *sheet = csv_tables_all(); *sheet; sheet++)
        database_run_script(
            database, text_format(&scratch, "DROP VIEW IF EXISTS %s_csv; CREATE VIEW %s_csv AS %s",
                                  (*sheet)->name, (*sheet)->name,
                                  csv_table_query(*sheet, factors, false, &scratch)));
    arena_clear(&scratch);
}
