#include "analysis/tests/by_level.h"

/* Only the predictors of the copy are right, which is all that these tests read. */
static Formula formula_without_by(const ByLevelDesc *desc) {
    Formula rest = *desc->formula;
    for (size_t i = 0; desc->variable != NOT_FOUND && i < rest.fixed.count; i++)
        rest.fixed.items[i] &= ~((Term)1 << desc->variable);
    return rest;
}

/* The row has the level, and each of the source's numbers and texts. */
static void add_row_of_level(cJSON *table, const char *level, const cJSON *source) {
    cJSON *row = result_add_row(table, FIELDS(STR("by", level)));
    for (const cJSON *cell = source->child; cell; cell = cell->next)
        if (!cJSON_IsArray(cell) && !text_equal(cell->string, "formula") &&
            !text_equal(cell->string, "dropped"))
            cJSON_AddItemToObject(row, cell->string, cJSON_Duplicate(cell, false));
}

static cJSON *table_named(cJSON *result, const char *key) {
    cJSON *table = cJSON_GetObjectItemCaseSensitive(result, key);
    return table ? table : cJSON_AddArrayToObject(result, key);
}

static void add_level(cJSON *result, const char *level, const cJSON *of_level) {
    if (cJSON_HasObjectItem(of_level, "p"))
        add_row_of_level(table_named(result, "tests"), level, of_level);
    for (const cJSON *pair = result_rows(of_level, "pairs"); pair; pair = pair->next)
        add_row_of_level(table_named(result, "pairs"), level, pair);
    for (const cJSON *note = result_rows(of_level, "notes"); note; note = note->next)
        result_note(result, "Where %s is %s: %s", result_text(result, "by"), level,
                    note->valuestring);
}

static bool run_on_each_level(const ByLevelDesc *desc, const DataFrame *frame, Grouping levels,
                              cJSON *result, Error *error) {
    Formula rest = formula_without_by(desc);
    Error why = {0};
    for (size_t level = 0; level < levels.names.count; level++) {
        Arena scratch = {0};
        bool *keep = ARENA_NEW(&scratch, bool, frame->rows);
        for (size_t row = 0; row < frame->rows; row++)
            keep[row] = levels.of[row] == level;
        DataFrame rows = frame_subset(frame, keep, &scratch);
        cJSON *of_level = desc->run(desc->context, &rest, &rows, &why);
        if (of_level)
            add_level(result, levels.names.items[level], of_level);
        else
            result_note(result, "Where %s is %s, nothing was tested: %s.",
                        result_text(result, "by"), levels.names.items[level], why.cause);
        cJSON_Delete(of_level);
        arena_clear(&scratch);
    }
    if (!result_rows(result, "pairs"))
        *error = why;
    return result_rows(result, "pairs") != NULL;
}

cJSON *by_level_run(const ByLevelDesc *desc, const DataFrame *frame, Error *error) {
    Arena scratch = {0};
    Names columns = {0};
    if (desc->variable != NOT_FOUND)
        expr_columns(desc->formula->variables[desc->variable], &columns, &scratch);
    if (columns.count == 0)
        names_add(&columns, &scratch, desc->name);
    expr_columns(desc->formula->whole, &columns, &scratch);
    DataFrame complete;
    cJSON *result = NULL;
    if (sample_complete_rows(frame, columns, &scratch, &complete, error)) {
        result = result_put(cJSON_CreateObject(),
                            FIELDS(STR("formula", expr_text(desc->formula->whole, &scratch)),
                                   STR("by", columns.items[0]), NUM("n", complete.rows),
                                   NUM("dropped", frame->rows - complete.rows)));
        Grouping levels = series_grouping(&complete.columns[0], complete.rows, &scratch);
        if (!run_on_each_level(desc, &complete, levels, result, error)) {
            cJSON_Delete(result);
            result = NULL;
        }
    }
    arena_clear(&scratch);
    return result;
}
