/* The answers to questions, as columns that a formula can use. */
#include "study/report/study_data.h"

bool study_data_is_question(const StudyData *data, const char *name) {
    const Series *questions = frame_column(&data->answers, "question");
    return !frame_column(&data->attempts, name) &&
           names_find((Names){questions->texts, data->answers.rows}, name) != NOT_FOUND;
}

bool study_data_is_ranking(const StudyData *data, const char *name) {
    const Series *questions = frame_column(&data->answers, "question");
    size_t row = names_find((Names){questions->texts, data->answers.rows}, name);
    return row != NOT_FOUND && text_equal(frame_column(&data->answers, "kind")->texts[row], "rank");
}

static const char *cell(const DataFrame *frame, const char *column, size_t row) {
    const Series *series = column ? frame_column(frame, column) : NULL;
    return series && series->texts ? series->texts[row] : NULL;
}

static bool same(const char *a, const char *b) {
    return a && b && text_equal(a, b);
}

/* NULL unless all of a participant's scored trials that have the factor have one level of it. */
static const char *level_of_participant(const DataFrame *trials, const char *factor,
                                        const char *participant) {
    const Series *who = frame_column(trials, "participant");
    const Series *levels = frame_column(trials, factor);
    const char *found = NULL;
    for (size_t row = 0; levels && row < trials->rows; row++) {
        if (!levels->texts[row] || !same(who->texts[row], participant))
            continue;
        if (found && !same(found, levels->texts[row]))
            return NULL;
        found = levels->texts[row];
    }
    return found;
}

static DataFrame rows_of_question(const StudyData *data, const char *name, Arena *arena) {
    DataFrame own = frame_where(&data->answers, "question", (Names){&name, 1}, arena);
    DataFrame frame = {.rows = own.rows};
    ARENA_PUSH(arena, frame.columns, frame.column_count, *frame_column(&own, "participant"));
    ARENA_PUSH(arena, frame.columns, frame.column_count, *frame_column(&own, "item"));
    ARENA_PUSH(arena, frame.columns, frame.column_count,
               (Series){name, NULL, frame_column(&own, "answer")->texts});
    for (size_t i = 0; i < data->factors.count; i++) {
        const char *factor = data->factors.items[i];
        const Series *known = frame_column(&data->attempts, factor);
        Series *series = frame_add(&frame, factor, true, arena);
        series->order = known ? known->order : (Names){0};
        for (size_t row = 0; row < own.rows; row++)
            series->texts[row] =
                same(cell(&own, "factor", row), factor)
                    ? cell(&own, "item", row)
                    : level_of_participant(&data->scored, factor, cell(&own, "participant", row));
    }
    for (const Filter *filter = data->filters; filter < data->filters + data->filter_count;
         filter++)
        if (frame_levels(&frame, filter->column, arena).count > 0)
            frame = frame_where(&frame, filter->column, filter->levels, arena);
    return frame;
}

static void join_question(const StudyData *data, const char *name, DataFrame *frame, Arena *arena) {
    DataFrame own = frame_where(&data->answers, "question", (Names){&name, 1}, arena);
    const char *factor = cell(&own, "factor", 0);
    const char **joined = frame_add(frame, name, true, arena)->texts;
    for (size_t row = 0; row < frame->rows; row++)
        for (size_t i = 0; i < own.rows && !joined[row]; i++)
            if (same(cell(&own, "participant", i), cell(frame, "participant", row)) &&
                (!factor || same(cell(&own, "item", i), cell(frame, factor, row))))
                joined[row] = cell(&own, "answer", i);
}

DataFrame study_data_for(const StudyData *data, const DataFrame *trials, const Formula *formula,
                         Arena *arena) {
    Names columns = {0};
    expr_columns(formula->whole, &columns, arena);
    DataFrame frame = {.rows = trials->rows};
    if (columns.count > 0 && study_data_is_question(data, columns.items[0]))
        frame = rows_of_question(data, columns.items[0], arena);
    else
        for (size_t i = 0; i < trials->column_count; i++)
            ARENA_PUSH(arena, frame.columns, frame.column_count, trials->columns[i]);
    for (size_t i = 1; i < columns.count; i++)
        if (study_data_is_question(data, columns.items[i]))
            join_question(data, columns.items[i], &frame, arena);
    frame_find_numbers(&frame, data->factors, arena);
    return frame;
}
