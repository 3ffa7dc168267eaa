#include "study/report/rated_trials.h"

static const char *column_name(const char *question, Arena *arena) {
    return text_format(arena, "rated by %s", question);
}

/* Unmarks all but the last unbroken run of each level, for each participant. */
static void keep_last_runs(const DataFrame *attempts, const DataFrameColumn *factor, double *marks,
                           Arena *arena) {
    const char *const *people = frame_column(attempts, "participant")->texts;
    const DataFrameColumn *practice = frame_column(attempts, "practice");
    Names ended = {0};
    const char *current = NULL;
    for (size_t row = attempts->rows; row-- > 0;) {
        if (row + 1 < attempts->rows && !text_equal(people[row], people[row + 1])) {
            ended.count = 0;
            current = NULL;
        }
        const char *level = factor->texts[row];
        if (marks[row] == 0 || !level || practice->numbers[row] != 0)
            continue;
        if (current && !text_equal(current, level) && names_find(ended, current) == NOT_FOUND)
            names_add(&ended, arena, current);
        current = level;
        marks[row] = names_find(ended, level) == NOT_FOUND;
    }
}

void rated_trials_mark(DataFrame *attempts, const Definition *question, Arena *arena) {
    if (question->rated_blocks.count == 0)
        return;
    double *marks = frame_add(attempts, column_name(question->name, arena), false, arena)->numbers;
    const DataFrameColumn *blocks = frame_column(attempts, "block");
    for (size_t row = 0; row < attempts->rows; row++)
        marks[row] = series_is_among(blocks, row, question->rated_blocks);
    const DataFrameColumn *factor =
        question->follows_factor ? frame_column(attempts, question->follows_factor) : NULL;
    if (factor && factor->texts)
        keep_last_runs(attempts, factor, marks, arena);
}

const double *rated_trials_of(const DataFrame *attempts, const char *question, Arena *arena) {
    const DataFrameColumn *marks = frame_column(attempts, column_name(question, arena));
    return marks ? marks->numbers : NULL;
}
