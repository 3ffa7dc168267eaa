#include "analysis/frame_from_table.h"

#include "analysis/table_levels.h"
#include "data/tables/column_kind.h"
#include "data/tables/numbers.h"

#include <string.h>

DataFrame frame_for_table(const TextTable *table, Arena *arena) {
    size_t rows = table->row_count;
    DataFrame frame = {.rows = rows,
                       .file = text_copy(arena, table->path),
                       .first_line = rows > 0 ? table_line(table, 0) : 0};
    bool consecutive = true;
    for (size_t row = 0; consecutive && row < rows; row++)
        consecutive = table_line(table, row) == frame.first_line + row;
    uint32_t *lines = consecutive ? NULL : ARENA_NEW(arena, uint32_t, rows);
    for (size_t row = 0; lines && row < rows; row++)
        lines[row] = (uint32_t)table_line(table, row);
    frame.lines = lines;
    return frame;
}

/* Leaves the column without numbers if it has none, or has a cell that is not one. */
static void read_numbers(const TextTable *table, size_t column, bool truths_count,
                         DataFrameColumn *series, Arena *arena) {
    Arena scratch = {0};
    Names notes = {0};
    TextTable trial = *table;
    trial.notes = (TableNotes){.lines = &notes, .arena = &scratch};
    double *numbers = ARENA_NEW(arena, double, table->row_count);
    Error why;
    bool ok = table_numbers(&trial, column, numbers, &why);
    /* Plain numbers give no note, and need no second look. */
    ColumnKind kind = ok && notes.count == 0 ? COLUMN_OF_NUMBERS : table_column_kind(table, column);
    if (ok && kind != COLUMN_OF_WORDS && (kind != COLUMN_OF_TRUTHS || truths_count)) {
        series->numbers = numbers;
        for (size_t i = 0; i < notes.count && table->notes.lines; i++)
            names_add(table->notes.lines, table->notes.arena,
                      text_copy(table->notes.arena, notes.items[i]));
    } else if (!ok && kind == COLUMN_OF_NUMBERS) {
        error_hint(&why, "%s; if the column is a factor, write factor(%s)",
                   text_copy(&scratch, why.hint), series->name);
        series->why_not_numbers = memcpy(ARENA_NEW(arena, Error, 1), &why, sizeof why);
    }
    arena_clear(&scratch);
}

DataFrameColumn frame_read_column(const TextTable *table, size_t column, unsigned uses,
                                  Arena *arena) {
    DataFrameColumn series = {.name = text_copy(arena, table_column_name(table, column))};
    if (uses & (USE_AS_NUMBERS | USE_AS_EITHER))
        read_numbers(table, column, uses & USE_AS_NUMBERS, &series, arena);
    if (!series.numbers || uses & USE_AS_LEVELS)
        series.coded = table_levels(table, column, arena);
    return series;
}

static unsigned use_in(const Expr *expr, const char *name, ColumnUse use_if_bare, Arena *scratch) {
    bool is_factor = expr->kind == EXPR_CALL && text_ends_with(expr->name, "factor");
    const Expr *inner = is_factor ? expr->left : expr;
    if (inner->kind == EXPR_NAME && !text_equal(inner->name, name))
        return 0;
    if (inner->kind == EXPR_NAME)
        return is_factor ? USE_AS_LEVELS : use_if_bare;
    Names columns = {0};
    expr_columns(inner, &columns, scratch);
    return names_find(columns, name) == NOT_FOUND ? 0 : USE_AS_NUMBERS;
}

static unsigned uses_of(const char *name, const StatisticalTest *test, const Formula *formula,
                        TestOptions options, Arena *scratch) {
    const Expr *response = formula->response;
    if (test->code_response && response->kind == EXPR_CALL &&
        text_ends_with(response->name, "factor"))
        response = response->left;
    unsigned uses =
        use_in(response, name, test->code_response ? USE_AS_EITHER : USE_AS_NUMBERS, scratch);
    Term effects = test->predictors_are_factors ? 0 : formula_effects(formula);
    for (size_t i = 0; i < formula->variable_count; i++) {
        ColumnUse as_effect = test->is_mixed_model ? USE_AS_EITHER : USE_AS_NUMBERS;
        uses |= use_in(formula->variables[i], name, effects >> i & 1 ? as_effect : USE_AS_LEVELS,
                       scratch);
    }
    return uses | (options.by && !uses && text_equal(options.by, name) ? USE_AS_LEVELS : 0);
}

static void add_people(const TextTable *table, DataFrame *frame, Arena *arena) {
    const char *person = sample_person_column(table->columns);
    size_t column = 0;
    if (!person || frame_column(frame, person) ||
        !table_column(table, person, &column, &(Error){0}))
        return;
    DataFrameColumn series = {.name = text_copy(arena, person),
                              .coded = table_repeated_ids(table, column, arena)};
    if (series.coded.of)
        ARENA_PUSH(arena, frame->columns, frame->column_count, series);
}

bool frame_from_table(const TextTable *table, const StatisticalTest *test, const Formula *formula,
                      TestOptions options, Arena *arena, DataFrame *out_frame, Error *error) {
    Names names = test_columns(formula, options, arena);
    *out_frame = frame_for_table(table, arena);
    for (size_t i = 0; i < names.count; i++) {
        size_t column = 0;
        if (!table_column(table, names.items[i], &column, error))
            return false;
        DataFrameColumn series = frame_read_column(
            table, column, uses_of(names.items[i], test, formula, options, arena), arena);
        series.name = names.items[i];
        ARENA_PUSH(arena, out_frame->columns, out_frame->column_count, series);
    }
    add_people(table, out_frame, arena);
    return true;
}
