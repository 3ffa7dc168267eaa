#include "analysis/models/sample.h"

#include <assert.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

static double operate(int sign, double a, double b) {
    switch (sign) {
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '*':
        return a * b;
    case '/':
        return a / b;
    default:
        return pow(a, b);
    }
}

static bool is_factor_call(const Expr *expr) {
    return expr->kind == EXPR_CALL && text_ends_with(expr->name, "factor");
}

static double *copy_column(const DataFrame *frame, const char *name, Arena *arena, Error *error) {
    const DataFrameColumn *series = frame_column(frame, name);
    assert(series);
    if (series->numbers) {
        double *values = memcpy(ARENA_NEW(arena, double, frame->rows + 1), series->numbers,
                                frame->rows * sizeof(double));
        values[frame->rows] = gsl_stats_mean(values, 1, frame->rows);
        return values;
    }
    if (series->why_not_numbers) {
        *error = *series->why_not_numbers;
    } else {
        error_in(error, frame->file, "`%s` holds text, such as `%s`, where numbers are needed",
                 name, series_text(series, 0, arena));
        error_hint(error, "choose a column of numbers");
    }
    return NULL;
}

/* One more value follows the rows': that of the expression at its columns' means. */
double *frame_evaluate(const DataFrame *frame, const Expr *expr, Arena *arena, Error *error) {
    size_t rows = frame->rows;
    if (expr->kind == EXPR_NAME)
        return copy_column(frame, expr->name, arena, error);
    if (is_factor_call(expr)) {
        error_set(error, "`%s` is a factor, where numbers are needed", expr_text(expr, arena));
        return NULL;
    }
    double *values = expr->left ? frame_evaluate(frame, expr->left, arena, error)
                                : ARENA_NEW(arena, double, rows + 1);
    const double *right =
        values && expr->right ? frame_evaluate(frame, expr->right, arena, error) : values;
    if (!right)
        return NULL;
    ExprFunction function = expr->kind == EXPR_CALL ? expr_function(expr->name) : NULL;
    bool scales = expr->kind == EXPR_CALL && !function;
    double mean = scales ? gsl_stats_mean(values, 1, rows) : 0;
    double sd = scales ? gsl_stats_sd(values, 1, rows) : expr->kind == EXPR_NEGATE ? -1 : 1;
    for (size_t i = 0; i <= rows; i++) {
        if (expr->kind == EXPR_NUMBER)
            values[i] = expr->number;
        else if (expr->right)
            values[i] = operate(expr->kind, values[i], right[i]);
        else
            values[i] = function ? function(values[i]) : (values[i] - mean) / sd;
    }
    return values;
}

/* Passes on NULL. */
static double *if_finite(double *values, const DataFrame *frame, const Expr *expr, Arena *arena,
                         Error *error) {
    for (size_t row = 0; values && row < frame->rows; row++) {
        if (fabs(values[row]) < 1e100)
            continue;
        error_at(error, frame_place(frame, row), "`%s` is %s for a row", expr_text(expr, arena),
                 isnan(values[row]) ? "undefined" : "infinite, or too large,");
        error_hint(error, "a root needs 0 or more, and a logarithm more than 0; try `log(y + 1)`");
        return NULL;
    }
    return values;
}

static double *finite_values(const DataFrame *frame, const Expr *expr, Arena *arena, Error *error) {
    return if_finite(frame_evaluate(frame, expr, arena, error), frame, expr, arena, error);
}

/* A response that is a column of numbers is not copied. */
static double *response_values(const DataFrame *frame, const Expr *expr, Arena *arena,
                               Error *error) {
    double *numbers = expr->kind == EXPR_NAME ? frame_column(frame, expr->name)->numbers : NULL;
    return numbers ? if_finite(numbers, frame, expr, arena, error)
                   : finite_values(frame, expr, arena, error);
}

const char *sample_person_column(Names columns) {
    static const char *const usual[] = {
        "participant", "participant_id", "subject", "subject_id", "subj", "person",
        "pid",         "user",           "user_id", "id"};
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        for (size_t k = 0; k < columns.count; k++)
            if (text_equal_any_case(columns.items[k], usual[i]))
                return columns.items[k];
    return NULL;
}

static Names column_names(const DataFrame *frame, Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < frame->column_count; i++)
        names_add(&names, arena, frame->columns[i].name);
    return names;
}

bool sample_complete_rows(const DataFrame *frame, Names columns, Arena *arena, DataFrame *out_frame,
                          Error *error) {
    if (columns.count == 0) {
        error_in(error, frame->file, "the formula names no column");
        return error_hint(error, "put one on its left, as in `time_s ~ condition`");
    }
    DataFrame used = {.rows = frame->rows,
                      .file = frame->file,
                      .lines = frame->lines,
                      .first_line = frame->first_line};
    for (size_t i = 0; i < columns.count; i++) {
        const DataFrameColumn *series = frame_column(frame, columns.items[i]);
        if (!series) {
            error_in(error, frame->file, "there is no column `%s`", columns.items[i]);
            return error_suggest(error, columns.items[i], column_names(frame, arena));
        }
        ARENA_PUSH(arena, used.columns, used.column_count, *series);
    }
    Arena scratch = {0};
    bool *complete = memset(ARENA_NEW(&scratch, bool, frame->rows), true, frame->rows);
    for (size_t i = 0; i < used.column_count; i++)
        for (size_t row = 0; row < frame->rows; row++)
            complete[row] = complete[row] && series_has(&used.columns[i], row);
    const char *person = sample_person_column(column_names(frame, arena));
    if (person && !frame_column(&used, person))
        ARENA_PUSH(arena, used.columns, used.column_count, *frame_column(frame, person));
    *out_frame = memchr(complete, false, frame->rows) ? frame_subset(&used, complete, arena) : used;
    arena_clear(&scratch);
    return out_frame->rows > 0 || error_in(error, frame->file, "no row has a value for each of: %s",
                                           names_join(columns, arena));
}

static bool read_variable(ModelSample *sample, size_t index, bool as_factor, Arena *arena,
                          Error *error) {
    const Expr *expr = sample->formula->variables[index];
    SampleVariable *variable = &sample->variables[index];
    as_factor = as_factor || is_factor_call(expr);
    expr = is_factor_call(expr) ? expr->left : expr;
    const DataFrameColumn *column =
        expr->kind == EXPR_NAME ? frame_column(&sample->frame, expr->name) : NULL;
    if (column && (as_factor || (!column->numbers && !column->why_not_numbers))) {
        variable->series = *column;
        /* Notes name the id 007 as the table does. */
        if (column->spellings && sample->formula->by >> index & 1)
            variable->series.levels_are_spellings = true;
    } else {
        variable->series.numbers = finite_values(&sample->frame, expr, arena, error);
        if (!variable->series.numbers)
            return false;
        variable->typical = variable->series.numbers[sample->count];
    }
    variable->is_factor = as_factor || !variable->series.numbers;
    if (variable->is_factor)
        variable->levels = series_grouping(&variable->series, sample->count, arena);
    return true;
}

bool sample_make(const Formula *formula, const DataFrame *frame, bool all_factors, Arena *arena,
                 ModelSample *out_sample, Error *error) {
    ModelSample *sample = out_sample;
    *sample = (ModelSample){.formula = formula};
    Names columns = {0};
    expr_columns(formula->whole, &columns, arena);
    if (!sample_complete_rows(frame, columns, arena, &sample->frame, error))
        return false;
    const char *person = sample_person_column(column_names(&sample->frame, arena));
    sample->people = person ? frame_column(&sample->frame, person) : NULL;
    sample->count = sample->frame.rows;
    sample->dropped = frame->rows - sample->count;
    sample->y = response_values(&sample->frame, formula->response, arena, error);
    Term effects = formula_effects(formula);
    bool ok = sample->y != NULL;
    for (size_t i = 0; i < formula->variable_count && ok; i++)
        ok = read_variable(sample, i, all_factors || !(effects >> i & 1), arena, error);
    return ok;
}

Grouping sample_grouping(const ModelSample *sample, Term term, Arena *arena) {
    Grouping grouping = {0};
    for (size_t i = 0; i < sample->formula->variable_count; i++) {
        const SampleVariable *variable = &sample->variables[i];
        if (!(term >> i & 1))
            continue;
        Grouping levels = variable->is_factor
                              ? variable->levels
                              : series_grouping(&variable->series, sample->count, arena);
        grouping = grouping.of ? grouping_cross(grouping, levels, sample->count, arena) : levels;
    }
    return grouping.of ? grouping : grouping_single(sample->count, arena);
}
