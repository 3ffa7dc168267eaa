#include "study/report/study_data.h"
#include "study/store/stored_tables.h"

/* Error and time by condition, dataset and the factors between subjects; and each rating or ranking
 * by the factor that it is about. */
static void derive(const StudyData *data, Plan *plan, Arena *arena) {
    Database *database = data->databases[0];
    Text factors = text_start(arena);
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT name FROM factors WHERE name IN ('condition', 'dataset') OR "
                       "ordering = 'between' ORDER BY name != 'condition', position",
                       NO_VALUES);
    while (database_next(database, row))
        text_add(&factors, "%s%s", factors.length ? " * " : "",
                 expr_quote(database_text(row, 0), arena));
    static const char *const measures[] = {"error", "time_s"};
    for (size_t i = 0; i < COUNT_OF(measures) && data->scored.rows > 0; i++)
        ARENA_PUSH(arena, plan->items, plan->count,
                   (Analysis){"lmm",
                              text_format(arena, "sqrt(%s) ~ %s + (1 | participant)", measures[i],
                                          factors.chars),
                              "task"});
    row = database_query(
        database,
        "SELECT question, factor, ordering = 'between' FROM answers JOIN factors ON name = factor "
        "WHERE number IS NOT NULL GROUP BY question ORDER BY min(step)",
        NO_VALUES);
    while (database_next(database, row)) {
        bool between = sqlite3_column_int(row, 2);
        ARENA_PUSH(
            arena, plan->items, plan->count,
            (Analysis){between ? "kruskal" : "friedman",
                       text_format(arena, "%s ~ %s%s", expr_quote(database_text(row, 0), arena),
                                   expr_quote(database_text(row, 1), arena),
                                   between ? "" : " | participant")});
    }
}

Plan study_data_plan(const StudyData *data, Arena *arena) {
    Plan plan = {0};
    Database *database = data->databases[0];
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT test, formula, per, only FROM plans WHERE protocol_id = "
                       "(SELECT max(id) FROM protocols) ORDER BY position",
                       NO_VALUES);
    while (data->study_count == 1 && database_next(database, row))
        ARENA_PUSH(
            arena, plan.items, plan.count,
            (Analysis){text_copy(arena, database_text(row, 0)),
                       text_copy(arena, database_text(row, 1)),
                       *database_text(row, 2) ? text_copy(arena, database_text(row, 2)) : NULL,
                       names_from_json(database_text(row, 3), arena)});
    plan.derived = plan.count == 0;
    if (data->study_count == 1 && plan.derived)
        derive(data, &plan, arena);
    /* Two studies seldom cross the same factors, so their conditions are compared and no more. */
    static const Analysis across[] = {{"lmm", "sqrt(error) ~ condition + (1 | participant)"},
                                      {"lmm", "sqrt(time_s) ~ condition + (1 | participant)"}};
    for (size_t i = 0; data->study_count > 1 && i < COUNT_OF(across); i++)
        ARENA_PUSH(arena, plan.items, plan.count, across[i]);
    return plan;
}

Names only_with(Names only, const char *column, const char *level, Arena *arena) {
    Names more = {0};
    for (size_t i = 0; i < only.count; i++)
        names_add(&more, arena, only.items[i]);
    names_add(&more, arena, column);
    names_add(&more, arena, level);
    return more;
}
