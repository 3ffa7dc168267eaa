#include "analysis/tests/sample_notes.h"

#include "analysis/spellings.h"
#include "data/tables/similar_levels.h"

#include <string.h>

void sample_note_similar_levels(const ModelSample *sample, Arena *arena, cJSON *result) {
    for (size_t v = 0; v < sample->formula->variable_count; v++) {
        const DataFrameColumn *series = &sample->variables[v].series;
        size_t rows[2];
        if (series->levels_are_spellings &&
            spellings_find_clash(series->numbers, series->spellings, sample->count, rows)) {
            result_note(result,
                        "`%s` has both %s and %s, which are taken as different although they read "
                        "as the same number. If they are the same, write I(%s) in the formula.",
                        series->name, series->spellings[rows[0]], series->spellings[rows[1]],
                        expr_quote(series->name, arena));
            continue;
        }
        const char *note = similar_levels_note(sample->variables[v].levels.names,
                                               sample->formula->names[v], arena);
        if (note)
            result_note(result, "%s", note);
    }
}

/* Of the cells that are not missing, which are counted. */
static Names levels_in(DataFrameColumn column, size_t rows, size_t *out_count, Arena *arena) {
    bool *present = ARENA_NEW(arena, bool, rows);
    for (size_t row = 0; row < rows; row++)
        present[row] = series_has(&column, row);
    DataFrame kept = {.columns = &column, .column_count = 1, .rows = rows};
    if (memchr(present, false, rows))
        kept = frame_subset(&kept, present, arena);
    *out_count = kept.rows;
    return series_grouping(kept.columns, kept.rows, arena).names;
}

void sample_note_repeated_people(const ModelSample *sample, Arena *arena, cJSON *result) {
    if (sample->formula->by || !sample->people)
        return;
    size_t rows = 0;
    Arena scratch = {0};
    size_t people = levels_in(*sample->people, sample->count, &rows, &scratch).count;
    arena_clear(&scratch);
    if (people > 1 && people < rows)
        result_note(
            result,
            "These rows are not independent: the %zu rows come from %zu values of `%s`. The "
            "test counts each row as another person, so its p-values and intervals can be "
            "far out. End the formula with `| %s` to use each person's means, or use `lmm`.",
            rows, people, sample->people->name, expr_quote(sample->people->name, arena));
}

void sample_note_lost_ids(const ModelSample *sample, const DataFrame *frame, Arena *arena,
                          cJSON *result) {
    const Formula *formula = sample->formula;
    if (sample->dropped == 0 || __builtin_popcount(formula->by) != 1)
        return;
    const SampleVariable *id = &sample->variables[__builtin_ctz(formula->by)];
    if (!id->series.name)
        return;
    DataFrameColumn column = *frame_column(frame, id->series.name);
    column.levels_are_spellings = id->series.levels_are_spellings;
    Names all = levels_in(column, frame->rows, &(size_t){0}, arena);
    Names kept = id->levels.names; /* in the same order */
    Names lost = {0};
    for (size_t i = 0; i < all.count; i++)
        if (i - lost.count == kept.count || !text_equal(all.items[i], kept.items[i - lost.count]))
            names_add(&lost, arena, all.items[i]);
    if (lost.count > 0)
        result_note(result, "Every row of these ids lacks a value, so they were left out: %s.",
                    names_join(lost, arena));
}
