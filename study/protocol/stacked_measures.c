#include "study/protocol/stacked_measures.h"

#include <string.h>

static const char *stack_of(const Analysis *analysis) {
    for (size_t i = 0; i + 1 < analysis->options.count; i += 2)
        if (text_equal(analysis->options.items[i], STACK_KEY))
            return analysis->options.items[i + 1];
    return NULL;
}

Names analysis_stacked_measures(const Analysis *analysis, Arena *arena) {
    Names measures = {0};
    for (const char *rest = stack_of(analysis); rest && *rest;) {
        size_t length = strcspn(rest, STACK_SEPARATOR);
        names_add(&measures, arena, text_format(arena, "%.*s", (int)length, rest));
        rest += length + strspn(rest + length, STACK_SEPARATOR);
    }
    return measures;
}

static bool is_made_by_stacking(const char *column) {
    return text_equal(column, STACKED_NAME_COLUMN) || text_equal(column, STACKED_VALUE_COLUMN);
}

bool analysis_stacks_into(const Analysis *analysis, const char *column) {
    return stack_of(analysis) && is_made_by_stacking(column);
}

Names analysis_needed_columns(const Analysis *analysis, Arena *arena) {
    Names named = {0};
    expr_columns(expr_parse(analysis->formula, arena, &(Error){0}), &named, arena);
    Names needed = analysis_stacked_measures(analysis, arena);
    for (size_t i = 0; i < named.count; i++)
        if (!analysis_stacks_into(analysis, named.items[i]))
            names_add(&needed, arena, named.items[i]);
    return needed;
}

/* NULL stays NULL. */
static void *repeated(const void *cells, size_t bytes, size_t times, Arena *arena) {
    if (!cells)
        return NULL;
    char *copies = arena_alloc(arena, times, bytes);
    for (size_t i = 0; i < times; i++)
        memcpy(copies + i * bytes, cells, bytes);
    return copies;
}

bool stack_measures(Names measures, Arena *arena, DataFrame *rows, Error *error) {
    size_t count = rows->rows;
    DataFrame stacked = {.rows = count * measures.count};
    double *values = frame_add(&stacked, STACKED_VALUE_COLUMN, false, arena)->numbers;
    DataFrameColumn *names = frame_add(&stacked, STACKED_NAME_COLUMN, true, arena);
    names->order = measures;
    for (size_t m = 0; m < measures.count; m++) {
        const DataFrameColumn *measure = frame_column(rows, measures.items[m]);
        if (!measure || measure->texts)
            return error_set(error, "`stack` needs columns of numbers, and `%s` is none",
                             measures.items[m]);
        for (size_t row = 0; row < count; row++) {
            values[m * count + row] = measure->numbers[row];
            names->texts[m * count + row] = measures.items[m];
        }
    }
    for (size_t i = 0; i < rows->column_count; i++) {
        DataFrameColumn column = rows->columns[i];
        if (is_made_by_stacking(column.name))
            continue;
        size_t text_bytes = count * sizeof(const char *);
        column.numbers = repeated(column.numbers, count * sizeof(double), measures.count, arena);
        column.texts = repeated(column.texts, text_bytes, measures.count, arena);
        column.spellings = repeated(column.spellings, text_bytes, measures.count, arena);
        ARENA_PUSH(arena, stacked.columns, stacked.column_count, column);
    }
    *rows = stacked;
    return true;
}
