#include "analysis/tests/response_levels.h"

#include <math.h>
#include <string.h>

static const char *failures_and_successes[][2] = {{"false", "true"},
                                                  {"no", "yes"},
                                                  {"incorrect", "correct"},
                                                  {"wrong", "right"},
                                                  {"wrong", "correct"}};

/* The position of a row's value among the words, or NOT_FOUND. */
static size_t position_of(const DataFrameColumn *column, size_t row, Names words, bool any_case) {
    for (size_t i = 0; i < words.count; i++)
        if (any_case ? text_equal_any_case(series_word(column, row), words.items[i])
                     : series_is_among(column, row, (Names){.items = words.items + i, .count = 1}))
            return i;
    return NOT_FOUND;
}

static Names usual_words(const DataFrameColumn *column, size_t rows) {
    for (size_t i = 0; i < COUNT_OF(failures_and_successes); i++) {
        Names words = NAMES_OF(failures_and_successes[i]);
        bool fits = true;
        for (size_t row = 0; row < rows && fits; row++)
            fits = !series_has(column, row) || position_of(column, row, words, true) != NOT_FOUND;
        if (fits)
            return words;
    }
    return (Names){0};
}

static bool read_order(const char *order, bool binary, Arena *arena, Names *out_words,
                       Error *error) {
    for (char *rest = text_copy(arena, order); rest;) {
        const char *word = text_trim(text_split(&rest, ","));
        if (!*word || names_find(*out_words, word) != NOT_FOUND)
            return error_set(error, "`order` must name each value once, with commas between: `%s`",
                             order);
        names_add(out_words, arena, word);
    }
    if (!binary || out_words->count == 2)
        return true;
    error_set(error, "`order` has %zu value%s, and `glmm` needs two: a failure, then a success",
              out_words->count, text_plural(out_words->count));
    return error_hint(error, "for more categories than two, use `clmm`");
}

static bool ask_for_order(const DataFrame *frame, const char *name, bool binary, Arena *arena,
                          Error *error) {
    error_in(error, frame->file, "`%s` holds words (%s), and nothing says %s", name,
             names_join(frame_levels(frame, name, arena), arena),
             binary ? "which of them is a success" : "which of them is higher");
    return error_hint(error, binary ? "name the failure and then the success, as in `--order "
                                      "miss,hit`, or `order:` in a plan"
                                    : "list them from the lowest, as in `--order low,medium,high`, "
                                      "or `order:` in a plan");
}

static bool code_response(Formula *formula, DataFrame *frame, const char *order, bool binary,
                          Arena *arena, Error *error) {
    if (formula->response->kind == EXPR_CALL && text_ends_with(formula->response->name, "factor"))
        formula->response = formula->response->left;
    if (formula->response->kind != EXPR_NAME)
        return !order || error_set(error, "with `order`, the response must be a column's name");
    const char *name = formula->response->name;
    const DataFrameColumn *column = frame_column(frame, name);
    if (!column || (!order && (column->numbers || column->why_not_numbers)))
        return true; /* sample_make explains any fault */
    Names words = order ? (Names){0} : usual_words(column, frame->rows);
    if (order && !read_order(order, binary, arena, &words, error))
        return false;
    if (words.count == 0)
        return ask_for_order(frame, name, binary, arena, error);
    double *codes = ARENA_NEW(arena, double, frame->rows);
    for (size_t row = 0; row < frame->rows; row++) {
        size_t position = series_has(column, row) ? position_of(column, row, words, !order) : 0;
        if (position == NOT_FOUND) {
            const char *value = series_text(column, row, arena);
            error_at(error, frame_place(frame, row), "`%s` is `%s`, which is not in `order`", name,
                     value);
            return error_suggest(error, value, words);
        }
        codes[row] = series_has(column, row) ? (double)position + !binary : NAN;
    }
    frame->columns = memcpy(ARENA_NEW(arena, DataFrameColumn, frame->column_count), frame->columns,
                            frame->column_count * sizeof *frame->columns);
    *frame_column(frame, name) = (DataFrameColumn){.name = name, .numbers = codes, .order = words};
    return true;
}

bool response_code_binary(Formula *formula, DataFrame *frame, TestOptions options, Arena *arena,
                          Error *error) {
    if (options.family == FAMILY_POISSON)
        return !options.order || error_set(error, "counts take no `order`");
    return code_response(formula, frame, options.order, true, arena, error);
}

bool response_code_ordinal(Formula *formula, DataFrame *frame, TestOptions options, Arena *arena,
                           Error *error) {
    return code_response(formula, frame, options.order, false, arena, error);
}

Names response_words(const ModelSample *sample) {
    const Expr *response = sample->formula->response;
    return response->kind == EXPR_NAME ? frame_column(&sample->frame, response->name)->order
                                       : (Names){0};
}
