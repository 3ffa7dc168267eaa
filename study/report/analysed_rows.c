#include "study/report/analysed_rows.h"

#include "study/report/analysed_participants.h"
#include "study/tasks/scored_attempts.h"

static bool find_column(const TextTable *table, const char *name, size_t *out_column) {
    return table_column(table, name, out_column, &(Error){0});
}

static bool is_set(const TextTable *table, size_t row, size_t column) {
    return text_equal(table_cell(table, row, column), "1");
}

bool analysis_leaves_out_time_outs(Names columns) {
    static const char *of_answers[] = {"error",  "signed_error", "log_error",
                                       "answer", "correct",      "passed"};
    return columns.count > 0 && names_find(NAMES_OF(of_answers), columns.items[0]) != NOT_FOUND &&
           names_find(columns, "timed_out") == NOT_FOUND;
}

const bool *analysed_rows_of(const TextTable *table, Names columns, Arena *arena) {
    size_t simulated = 0;
    size_t pilot = 0;
    size_t excluded = 0;
    if (!find_column(table, "simulated", &simulated) || !find_column(table, "pilot", &pilot) ||
        !find_column(table, "excluded", &excluded))
        return NULL;
    ParticipantStandings of_rows = {.items =
                                        ARENA_NEW(arena, ParticipantStanding, table->row_count),
                                    .count = table->row_count};
    for (size_t row = 0; row < table->row_count; row++) {
        ParticipantKind kind = is_set(table, row, simulated) ? KIND_SIMULATED
                               : is_set(table, row, pilot)   ? KIND_PILOT
                                                             : KIND_REAL;
        of_rows.items[row] =
            (ParticipantStanding){.kind = kind, .left_out = is_set(table, row, excluded)};
    }
    ParticipantKinds kinds = analysed_kinds_default(of_rows);
    bool *analysed = ARENA_NEW(arena, bool, table->row_count);
    for (size_t row = 0; row < table->row_count; row++)
        analysed[row] = participant_is_analysed(of_rows.items[row], kinds);

    /* The first release's trials.csv does not say which stimuli were shown again. */
    Names rule = find_column(table, "shown_again", &(size_t){0})
                     ? scored_attempt_rule()
                     : scored_attempt_rule_with_shown_again();
    for (size_t i = 0; i < rule.count; i += 2) {
        size_t column = 0;
        if (!find_column(table, rule.items[i], &column))
            return NULL;
        for (size_t row = 0; row < table->row_count; row++)
            analysed[row] =
                analysed[row] && text_equal(table_cell(table, row, column), rule.items[i + 1]);
    }
    size_t timed_out = 0;
    if (analysis_leaves_out_time_outs(columns) && find_column(table, "timed_out", &timed_out))
        for (size_t row = 0; row < table->row_count; row++)
            analysed[row] = analysed[row] && !is_set(table, row, timed_out);
    return analysed;
}
