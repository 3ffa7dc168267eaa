#include "analysis/data_frame.h"

#include "analysis/spellings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Place frame_place(const DataFrame *frame, size_t row) {
    size_t counted = frame->first_line > 0 ? frame->first_line + row : 0;
    return (Place){.file = frame->file, .line = frame->lines ? frame->lines[row] : counted};
}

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

static void keep_spellings(DataFrameColumn *series, const char **spellings, size_t rows) {
    size_t clashing_rows[2];
    series->spellings = spellings;
    series->levels_are_spellings =
        spellings_find_clash(series->numbers, spellings, rows, clashing_rows);
}

/* The items of the rows that are kept, which number `count`; NULL for NULL. */
static void *kept_items(const void *items, size_t item_size, const bool *keep, size_t count,
                        Arena *arena) {
    char *kept = items ? arena_alloc(arena, count, item_size) : NULL;
    for (size_t row = 0, done = 0; kept && done < count; row++) {
        size_t run = 0;
        while (done + run < count && keep[row + run])
            run++;
        memcpy(kept + done * item_size, (const char *)items + row * item_size, run * item_size);
        done += run;
        row += run;
    }
    return kept;
}

DataFrame frame_subset(const DataFrame *frame, const bool *keep, Arena *arena) {
    DataFrame subset = {.file = frame->file};
    uint32_t *lines = ARENA_NEW(arena, uint32_t, frame->rows);
    for (size_t row = 0; row < frame->rows; row++)
        if (keep[row])
            lines[subset.rows++] = (uint32_t)frame_place(frame, row).line;
    subset.lines = lines;
    for (size_t i = 0; i < frame->column_count; i++) {
        DataFrameColumn column = frame->columns[i];
        column.numbers = kept_items(column.numbers, sizeof(double), keep, subset.rows, arena);
        column.texts = kept_items(column.numbers ? NULL : column.texts, sizeof(char *), keep,
                                  subset.rows, arena);
        column.coded.of = kept_items(column.coded.of, sizeof(uint32_t), keep, subset.rows, arena);
        column.spellings = kept_items(column.spellings, sizeof(char *), keep, subset.rows, arena);
        if (!column.numbers && !column.texts && !column.coded.of) /* from a frame of no rows */
            column.texts = ARENA_NEW(arena, const char *, 0);
        ARENA_PUSH(arena, subset.columns, subset.column_count, column);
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

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Those that the order lacks come last, sorted. */
static void sort_by_order(Names levels, Names order, Arena *arena) {
    Names sorted = {0};
    for (size_t i = 0; i < order.count; i++)
        if (names_find(levels, order.items[i]) != NOT_FOUND &&
            names_find(order, order.items[i]) == i)
            names_add(&sorted, arena, order.items[i]);
    qsort(levels.items, levels.count, sizeof *levels.items, compare_texts);
    for (size_t i = 0; i < levels.count; i++)
        if (names_find(order, levels.items[i]) == NOT_FOUND)
            names_add(&sorted, arena, levels.items[i]);
    for (size_t i = 0; i < sorted.count; i++)
        levels.items[i] = sorted.items[i];
}

Names frame_levels(const DataFrame *frame, const char *column, Arena *arena) {
    const DataFrameColumn *series = frame_column(frame, column);
    Names levels = {0};
    if (series && series->coded.of)
        return series->coded.names;
    for (size_t row = 0; series && series->texts && row < frame->rows; row++)
        if (series->texts[row] && names_find(levels, series->texts[row]) == NOT_FOUND)
            names_add(&levels, arena, series->texts[row]);
    if (levels.count > 0 && series->order.count > 0)
        sort_by_order(levels, series->order, arena);
    return levels;
}

void frame_convert_numerals(DataFrame *frame, Names except, Arena *arena) {
    for (size_t i = 0; i < frame->column_count; i++) {
        DataFrameColumn *series = &frame->columns[i];
        if (series->numbers || series->coded.of || names_find(except, series->name) != NOT_FOUND)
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
        keep_spellings(series, spellings, frame->rows);
    }
}

bool series_has(const DataFrameColumn *series, size_t row) {
    if (series->coded.of && series->coded.of[row] == NO_CODE)
        return false;
    return series->numbers ? !isnan(series->numbers[row])
                           : series->coded.of || series->texts[row] != NULL;
}

const char *series_word(const DataFrameColumn *series, size_t row) {
    if (!series->coded.of)
        return series->texts[row];
    return series_has(series, row) ? series->coded.names.items[series->coded.of[row]] : NULL;
}

bool series_is_among(const DataFrameColumn *series, size_t row, Names levels) {
    if (!series->numbers)
        return series_has(series, row) && names_find(levels, series_word(series, row)) != NOT_FOUND;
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
    if (series->coded.of || !series->numbers)
        return series_word(series, row);
    if (isnan(series->numbers[row]))
        return NULL;
    return series->levels_are_spellings
               ? series->spellings[row]
               : text_copy(arena, text_from_number(series->numbers[row]).chars);
}
