#include "study/report/plan.h"

#include "study/report/default_analyses.h"
#include "study/store/stored_tables.h"

static AnalysisPlan stored_plan(Database *database, Arena *arena) {
    AnalysisPlan plan = {0};
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT test, formula, per, only FROM plans WHERE protocol_id = "
                       "(SELECT max(id) FROM protocols) ORDER BY position",
                       NO_VALUES);
    while (database_next(database, row)) {
        const char *per = row_text(row, "per");
        ARENA_PUSH(arena, plan.items, plan.count,
                   (Analysis){.test = text_copy(arena, row_text(row, "test")),
                              .formula = text_copy(arena, row_text(row, "formula")),
                              .per = *per ? text_copy(arena, per) : NULL,
                              .only = names_from_json(row_text(row, "only"), arena)});
    }
    return plan;
}

static DesignFactor factor_of(sqlite3_stmt *row, Arena *arena) {
    return (DesignFactor){.name = text_copy(arena, row_text(row, "name")),
                          .between = text_equal(row_text(row, "ordering"), "between")};
}

static AnalysisPlan default_plan(const StudyData *data, Arena *arena) {
    AnalysisPlan plan = {.is_default = true};
    Database *database = data->databases[0];
    DesignFactors factors = {0};
    sqlite3_stmt *row =
        database_query(database, "SELECT name, ordering FROM factors ORDER BY position", NO_VALUES);
    while (database_next(database, row))
        ARENA_PUSH(arena, factors.items, factors.count, factor_of(row, arena));
    for (size_t i = 0; i < DEFAULT_TRIAL_ANALYSES && data->scored.rows > 0; i++)
        ARENA_PUSH(arena, plan.items, plan.count, default_trial_analysis(i, factors, arena));
    row =
        database_query(database,
                       "SELECT question, name, ordering FROM answers JOIN factors ON name = factor "
                       "WHERE number IS NOT NULL GROUP BY question ORDER BY min(step)",
                       NO_VALUES);
    while (database_next(database, row))
        ARENA_PUSH(
            arena, plan.items, plan.count,
            default_question_analysis(row_text(row, "question"), factor_of(row, arena), arena));
    return plan;
}

/* Two studies seldom have the same factors and tasks, so only their conditions are compared. */
static AnalysisPlan plan_across_studies(Arena *arena) {
    AnalysisPlan plan = {.is_default = true};
    for (size_t i = 0; i < DEFAULT_TRIAL_ANALYSES; i++) {
        Analysis analysis = default_trial_analysis(i, (DesignFactors){0}, arena);
        analysis.per = NULL;
        ARENA_PUSH(arena, plan.items, plan.count, analysis);
    }
    return plan;
}

AnalysisPlan plan_of_study(const StudyData *data, Arena *arena) {
    if (data->study_count > 1)
        return plan_across_studies(arena);
    AnalysisPlan plan = stored_plan(data->databases[0], arena);
    return plan.count > 0 ? plan : default_plan(data, arena);
}

Names only_with(Names only, const char *column, const char *level, Arena *arena) {
    Names more = {0};
    for (size_t i = 0; i < only.count; i++)
        names_add(&more, arena, only.items[i]);
    names_add(&more, arena, column);
    names_add(&more, arena, level);
    return more;
}
