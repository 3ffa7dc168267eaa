#include "analysis/data_frame.h"

#include "analysis/spellings.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

DataFrameColumn *frame_column(const DataFrame *frame, const char *name) {
    for (size_t i = 0; i < frame->column_count; i++)
        if (text_equal(frame->columns[i].name, name))
            return &frame->columns[i];
    return NULL;
}

DataFrameColumn *frame_add(DataFrame *frame, const char *name, bool is_text, Arena *arena) {
    DataFrameColumn series = {.name = name,
                              .numbers = is_text ? NULL : ARENA_NEW(arena, double, frame->rows),
                              .texts =
                                  is_text ? ARENA_NEW(arena, const char *, frame->rows) : NULL};
    for (size_t row = 0; !is_text && row < frame->rows; row++)
        series.numbers[row] = NAN;
    ARENA_PUSH(arena, frame->columns, frame->column_count, series);
    return &frame->columns[frame->column_count - 1];
}

void series_keep_spellings(DataFrameColumn *series, const char **spellings, size_t rows) {
    size_t clashing_rows[2];
    series->spellings = spellings;
    series->levels_are_spellings =
        spellings_find_clash(series->numbers, spellings, rows, clashing_rows);
}

DataFrame frame_subset(const DataFrame *frame, const bool *keep, Arena *arena) {
    DataFrame subset = {.file = frame->file};
    size_t *lines = ARENA_NEW(arena, size_t, frame->rows);
    for (size_t row = 0; row < frame->rows; row++)
        if (keep[row])
            lines[subset.rows++] = frame->lines ? frame->lines[row] : 0;
    subset.lines = lines;
    for (const DataFrameColumn *from = frame->columns; from < frame->columns + frame->column_count;
         from++) {
        DataFrameColumn *to = frame_add(&subset, from->name, !from->numbers, arena);
        to->order = from->order;
        to->why_not_numbers = from->why_not_numbers;
        to->levels_are_spellings = from->levels_are_spellings;
        to->spellings = from->spellings ? ARENA_NEW(arena, const char *, subset.rows) : NULL;
        for (size_t row = 0, kept = 0; row < frame->rows; row++) {
            if (keep[row] && from->spellings)
                to->spellings[kept] = from->spellings[row];
            if (keep[row] && from->numbers)
                to->numbers[kept++] = from->numbers[row];
            else if (keep[row])
                to->texts[kept++] = from->texts[row];
        }
    }
    return subset;
}

DataFrame frame_where(const DataFrame *frame, const char *column, Names levels, Arena *arena) {
    Arena scratch = {0};
    const DataFrameColumn *series = frame_column(frame, column);
    bool *keep = ARENA_NEW(&scratch, bool, frame->rows);
    for (size_t row = 0; series && row < frame->rows; row++)
        keep[row] = series_is_among(series, row, levels);
    DataFrame subset = frame_subset(frame, keep, arena);
    arena_clear(&scratch);
    return subset;
}

DataFrame frame_where_level(const DataFrame *frame, const char *column, const char *level,
                            Arena *arena) {
    return frame_where(frame, column, (Names){&level, 1}, arena);
}

DataFrame frame_with_levels(const DataFrame *frame, Names only, Arena *arena) {
    DataFrame kept = *frame;
    for (size_t i = 0; i + 1 < only.count; i += 2)
        if (frame_column(&kept, only.items[i]))
            kept = frame_where_level(&kept, only.items[i], only.items[i + 1], arena);
    return kept;
}

Names frame_levels(const DataFrame *frame, const char *column, Arena *arena) {
    const DataFrameColumn *series = frame_column(frame, column);
    Names levels = {0};
    for (size_t row = 0; series && series->texts && row < frame->rows; row++)
        if (series->texts[row] && names_find(levels, series->texts[row]) == NOT_FOUND)
            names_add(&levels, arena, series->texts[row]);
    return levels.count > 0 && series->order.count > 0
               ? series_grouping(&(DataFrameColumn){.texts = levels.items, .order = series->order},
                                 levels.count, arena)
                     .names
               : levels;
}

void frame_convert_numerals(DataFrame *frame, Names except, Arena *arena) {
    for (size_t i = 0; i < frame->column_count; i++) {
        DataFrameColumn *series = &frame->columns[i];
        if (series->numbers || names_find(except, series->name) != NOT_FOUND)
            continue;
        double *numbers = ARENA_NEW(arena, double, frame->rows);
        bool numeric = true;
        for (size_t row = 0; numeric && row < frame->rows; row++) {
            numbers[row] = NAN;
            numeric = !series->texts[row] || text_to_number(series->texts[row], &numbers[row]);
        }
        if (!numeric)
            continue;
        const char **spellings = series->texts;
        *series = (DataFrameColumn){.name = series->name, .numbers = numbers};
        series_keep_spellings(series, spellings, frame->rows);
    }
}

bool series_has(const DataFrameColumn *series, size_t row) {
    return series->numbers ? !isnan(series->numbers[row]) : series->texts[row] != NULL;
}

bool series_is_among(const DataFrameColumn *series, size_t row, Names levels) {
    if (!series->numbers)
        return series->texts[row] && names_find(levels, series->texts[row]) != NOT_FOUND;
    if (series->levels_are_spellings)
        return series_has(series, row) && names_find(levels, series->spellings[row]) != NOT_FOUND;
    for (size_t i = 0; i < levels.count; i++) {
        double level = NAN;
        if (text_to_number(levels.items[i], &level) && level == series->numbers[row])
            return true;
    }
    return false;
}

const char *series_text(const DataFrameColumn *series, size_t row, Arena *arena) {
    if (!series->numbers)
        return series->texts[row];
    if (isnan(series->numbers[row]))
        return NULL;
    return series->levels_are_spellings
               ? series->spellings[row]
               : text_copy(arena, text_from_number(series->numbers[row]).chars);
}

/* Levels sort by number, and then by text. */
typedef struct {
    double number;
    const char *text;
    size_t row;
} LevelKey;

static int compare_keys(const void *left, const void *right) {
    const LevelKey *a = left;
    const LevelKey *b = right;
    return a->number != b->number ? (a->number > b->number) - (a->number < b->number)
                                  : strcmp(a->text, b->text);
}

/* Leaves each level's first row in `firsts`, and its name to be filled in. */
static Grouping group_keys(LevelKey *keys, size_t rows, size_t *firsts, Arena *arena) {
    Grouping grouping = {.of = ARENA_NEW(arena, size_t, rows)};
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

Grouping series_grouping(const DataFrameColumn *series, size_t rows, Arena *arena) {
    Arena scratch = {0};
    LevelKey *keys = ARENA_NEW(&scratch, LevelKey, rows);
    size_t *firsts = ARENA_NEW(&scratch, size_t, rows);
    for (size_t row = 0; row < rows; row++) {
        assert(series_has(series, row));
        const char *text = !series->numbers               ? series->texts[row]
                           : series->levels_are_spellings ? series->spellings[row]
                                                          : "";
        double number =
            series->numbers ? series->numbers[row] : (double)names_find(series->order, text);
        keys[row] = (LevelKey){.number = number, .text = text, .row = row};
    }
    Grouping grouping = group_keys(keys, rows, firsts, arena);
    for (size_t level = 0; level < grouping.names.count; level++)
        grouping.names.items[level] = series_text(series, firsts[level], arena);
    arena_clear(&scratch);
    return grouping;
}

Grouping grouping_single(size_t rows, Arena *arena) {
    Grouping grouping = {.of = ARENA_NEW(arena, size_t, rows)};
    names_add(&grouping.names, arena, "all");
    return grouping;
}

Grouping grouping_cross(Grouping a, Grouping b, size_t rows, Arena *arena) {
    Arena scratch = {0};
    LevelKey *keys = ARENA_NEW(&scratch, LevelKey, rows);
    size_t *firsts = ARENA_NEW(&scratch, size_t, rows);
    for (size_t row = 0; row < rows; row++)
        keys[row] = (LevelKey){
            .number = (double)(a.of[row] * b.names.count + b.of[row]), .text = "", .row = row};
    Grouping grouping = group_keys(keys, rows, firsts, arena);
    for (size_t level = 0; level < grouping.names.count; level++)
        grouping.names.items[level] = text_format(
            arena, "%s:%s", a.names.items[a.of[firsts[level]]], b.names.items[b.of[firsts[level]]]);
    arena_clear(&scratch);
    return grouping;
}
