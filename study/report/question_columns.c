#include "study/report/question_columns.h"

#include <assert.h>

bool study_data_is_question(const StudyData *data, const char *name) {
    const DataFrameColumn *questions = frame_column(&data->answers, "question");
    return !frame_column(&data->attempts, name) &&
           names_find((Names){questions->texts, data->answers.rows}, name) != NOT_FOUND;
}

bool study_data_is_ranking(const StudyData *data, const char *name) {
    const DataFrameColumn *questions = frame_column(&data->answers, "question");
    size_t row = names_find((Names){questions->texts, data->answers.rows}, name);
    return row != NOT_FOUND && text_equal(frame_column(&data->answers, "kind")->texts[row], "rank");
}

static const char *text_at(const DataFrame *frame, const char *column, size_t row) {
    const DataFrameColumn *series = column ? frame_column(frame, column) : NULL;
    return series && series->texts ? series->texts[row] : NULL;
}

static bool both_equal(const char *a, const char *b) {
    return a && b && text_equal(a, b);
}

/* NULL unless all of a participant's scored trials that have the factor have one level of it. */
static const char *level_of_participant(const DataFrame *trials, const char *factor,
                                        const char *participant) {
    const DataFrameColumn *who = frame_column(trials, "participant");
    const DataFrameColumn *levels = frame_column(trials, factor);
    const char *found = NULL;
    for (size_t row = 0; levels && row < trials->rows; row++) {
        if (!levels->texts[row] || !both_equal(who->texts[row], participant))
            continue;
        if (found && !both_equal(found, levels->texts[row]))
            return NULL;
        found = levels->texts[row];
    }
    return found;
}

/* A column of numbers, unless some answer is a text. Then any numbers are levels too. */
static DataFrameColumn column_of_answers(const DataFrame *answers, const char *name, Arena *arena) {
    const DataFrameColumn *numbers = frame_column(answers, "answer");
    const char *const *texts = frame_column(answers, "answer_text")->texts;
    bool has_text = false;
    for (size_t row = 0; row < answers->rows; row++)
        has_text = has_text || texts[row];
    if (!has_text)
        return (DataFrameColumn){.name = name, .numbers = numbers->numbers};
    DataFrameColumn levels = {.name = name, .texts = ARENA_NEW(arena, const char *, answers->rows)};
    for (size_t row = 0; row < answers->rows; row++)
        levels.texts[row] = texts[row] ? texts[row] : series_text(numbers, row, arena);
    return levels;
}

static DataFrame rows_of_question(const StudyData *data, const char *name, Arena *arena) {
    DataFrame answers = frame_where_level(&data->answers, "question", name, arena);
    DataFrame frame = {.rows = answers.rows};
    ARENA_PUSH(arena, frame.columns, frame.column_count, *frame_column(&answers, "participant"));
    ARENA_PUSH(arena, frame.columns, frame.column_count, *frame_column(&answers, "item"));
    ARENA_PUSH(arena, frame.columns, frame.column_count, column_of_answers(&answers, name, arena));
    for (size_t i = 0; i < data->factors.count; i++) {
        const char *factor = data->factors.items[i];
        const DataFrameColumn *known = frame_column(&data->attempts, factor);
        DataFrameColumn *series = frame_add(&frame, factor, true, arena);
        series->order = known ? known->order : (Names){0};
        for (size_t row = 0; row < answers.rows; row++)
            series->texts[row] = both_equal(text_at(&answers, "factor", row), factor)
                                     ? text_at(&answers, "item", row)
                                     : level_of_participant(&data->scored, factor,
                                                            text_at(&answers, "participant", row));
    }
    for (const LevelFilter *filter = data->filters; filter < data->filters + data->filter_count;
         filter++)
        if (frame_levels(&frame, filter->column, arena).count > 0)
            frame = frame_where(&frame, filter->column, filter->levels, arena);
    return frame;
}

static void join_question(const StudyData *data, const char *name, DataFrame *frame, Arena *arena) {
    DataFrame answers = frame_where_level(&data->answers, "question", name, arena);
    DataFrameColumn given = column_of_answers(&answers, name, arena);
    assert(given.numbers || given.texts || answers.rows == 0);
    const char *factor = text_at(&answers, "factor", 0);
    DataFrameColumn *joined = frame_add(frame, name, !given.numbers, arena);
    for (size_t row = 0; row < frame->rows; row++) {
        for (size_t i = 0; i < answers.rows && !series_has(joined, row); i++) {
            if (!both_equal(text_at(&answers, "participant", i),
                            text_at(frame, "participant", row)) ||
                (factor && !both_equal(text_at(&answers, "item", i), text_at(frame, factor, row))))
                continue;
            if (given.numbers)
                joined->numbers[row] = given.numbers[i];
            else
                joined->texts[row] = given.texts[i];
        }
    }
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
    frame_convert_numerals(&frame, data->text_columns, arena);
    return frame;
}
