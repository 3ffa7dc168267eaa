#include "analysis/data_frame.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Series *frame_column(const DataFrame *frame, const char *name) {
    for (size_t i = 0; i < frame->column_count; i++)
        if (text_equal(frame->columns[i].name, name))
            return &frame->columns[i];
    return NULL;
}

Series *frame_add(DataFrame *frame, const char *name, bool is_text, Arena *arena) {
    Series series = {name, is_text ? NULL : ARENA_NEW(arena, double, frame->rows),
                     is_text ? ARENA_NEW(arena, const char *, frame->rows) : NULL};
    for (size_t row = 0; !is_text && row < frame->rows; row++)
        series.numbers[row] = NAN;
    ARENA_PUSH(arena, frame->columns, frame->column_count, series);
    return &frame->columns[frame->column_count - 1];
}

static void read_texts(const Table *table, size_t column, const Error *why, Series *series,
                       Arena *arena) {
    size_t numbers = 0;
    size_t present = 0;
    series->numbers = NULL;
    series->texts = ARENA_NEW(arena, const char *, table->row_count);
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        series->texts[row] = !*cell || text_equal(cell, "NA") ? NULL : cell;
        present += !cell_is_missing(cell);
        numbers += !cell_is_missing(cell) && (cell_to_number(cell, DECIMAL_POINT, &(double){0}) ||
                                              cell_to_number(cell, DECIMAL_COMMA, &(double){0}));
    }
    if (2 * numbers > present)
        series->doubt = memcpy(ARENA_NEW(arena, Error, 1), why, sizeof *why);
}

bool frame_from_table(const Table *table, Names wanted, DecimalMark mark, Arena *arena,
                      DataFrame *out_frame, Error *error) {
    *out_frame =
        (DataFrame){.rows = table->row_count, .file = table->path, .lines = table->row_lines};
    for (size_t i = 0; i < wanted.count; i++) {
        size_t column = 0;
        if (!table_column(table, wanted.items[i], &column, error))
            return false;
        Series *series = frame_add(out_frame, wanted.items[i], false, arena);
        Error why;
        if (table_numbers(table, column, mark, series->numbers, &why))
            continue;
        error_hint(&why,
                   "mend the cell, or give `--decimal point` or `--decimal comma`; if the column "
                   "is a factor, write factor(%s)",
                   wanted.items[i]);
        read_texts(table, column, &why, series, arena);
    }
    return true;
}

DataFrame frame_subset(const DataFrame *frame, const bool *keep, Arena *arena) {
    DataFrame subset = {.file = frame->file};
    size_t *lines = ARENA_NEW(arena, size_t, frame->rows);
    for (size_t row = 0; row < frame->rows; row++)
        if (keep[row])
            lines[subset.rows++] = frame->lines ? frame->lines[row] : 0;
    subset.lines = lines;
    for (const Series *from = frame->columns; from < frame->columns + frame->column_count; from++) {
        Series *to = frame_add(&subset, from->name, !from->numbers, arena);
        to->order = from->order;
        to->doubt = from->doubt;
        for (size_t row = 0, kept = 0; row < frame->rows; row++) {
            if (keep[row] && from->numbers)
                to->numbers[kept++] = from->numbers[row];
            else if (keep[row])
                to->texts[kept++] = from->texts[row];
        }
    }
    return subset;
}

const char *series_text(const Series *series, size_t row, Arena *arena) {
    if (!series->numbers)
        return series->texts[row];
    return isnan(series->numbers[row])
               ? NULL
               : text_copy(arena, text_from_number(series->numbers[row]).chars);
}

typedef struct {
    double number;
    const char *text;
    size_t row;
} Key;

static int compare_keys(const void *left, const void *right) {
    const Key *a = left;
    const Key *b = right;
    return a->number != b->number ? (a->number > b->number) - (a->number < b->number)
                                  : strcmp(a->text, b->text);
}

/* Leaves each level's first row in `firsts`, and its name to be filled in. */
static Grouping group_keys(Key *keys, size_t rows, size_t *firsts, Arena *arena) {
    Grouping grouping = {ARENA_NEW(arena, size_t, rows)};
    qsort(keys, rows, sizeof *keys, compare_keys);
    for (size_t i = 0; i < rows; i++) {
        if (i == 0 || compare_keys(&keys[i - 1], &keys[i]) != 0) {
            firsts[grouping.names.count] = keys[i].row;
            names_add(&grouping.names, arena, "");
        }
        grouping.of[keys[i].row] = grouping.names.count - 1;
    }
    return grouping;
}

Grouping series_grouping(const Series *series, size_t rows, Arena *arena) {
    Arena scratch = {0};
    Key *keys = ARENA_NEW(&scratch, Key, rows);
    size_t *firsts = ARENA_NEW(&scratch, size_t, rows);
    for (size_t row = 0; row < rows; row++)
        keys[row] = series->numbers ? (Key){series->numbers[row], "", row}
                                    : (Key){(double)names_find(series->order, series->texts[row]),
                                            series->texts[row], row};
    Grouping grouping = group_keys(keys, rows, firsts, arena);
    for (size_t level = 0; level < grouping.names.count; level++)
        grouping.names.items[level] = series_text(series, firsts[level], arena);
    arena_clear(&scratch);
    return grouping;
}

Grouping grouping_cross(Grouping a, Grouping b, size_t rows, Arena *arena) {
    Arena scratch = {0};
    Key *keys = ARENA_NEW(&scratch, Key, rows);
    size_t *firsts = ARENA_NEW(&scratch, size_t, rows);
    for (size_t row = 0; row < rows; row++)
        keys[row] = (Key){(double)(a.of[row] * b.names.count + b.of[row]), "", row};
    Grouping grouping = group_keys(keys, rows, firsts, arena);
    for (size_t level = 0; level < grouping.names.count; level++)
        grouping.names.items[level] = text_format(
            arena, "%s:%s", a.names.items[a.of[firsts[level]]], b.names.items[b.of[firsts[level]]]);
    arena_clear(&scratch);
    return grouping;
}
