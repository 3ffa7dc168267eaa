#include "study/tasks/scored_attempts.h"

#include <assert.h>

/* The pair that can be left off is the last. */
static const char *columns_and_values[] = {"status",    "done", "practice",    "0",
                                           "attention", "0",    "shown_again", "0"};

Names scored_attempt_rule(void) {
    return NAMES_OF(columns_and_values);
}

Names scored_attempt_rule_with_shown_again(void) {
    Names rule = scored_attempt_rule();
    rule.count -= 2;
    return rule;
}

/* What the attempt's row of trials.csv would have in a column. */
static const char *cell_of(AttemptFlags attempt, const char *column) {
    if (text_equal(column, "status"))
        return attempt.done ? "done" : "interrupted";
    if (text_equal(column, "practice"))
        return attempt.practice ? "1" : "0";
    if (text_equal(column, "shown_again"))
        return attempt.shown_again ? "1" : "0";
    assert(text_equal(column, "attention"));
    return attempt.attention ? "1" : "0";
}

bool attempt_is_scored(AttemptFlags attempt) {
    Names rule = scored_attempt_rule();
    for (size_t i = 0; i < rule.count; i += 2)
        if (!text_equal(cell_of(attempt, rule.items[i]), rule.items[i + 1]))
            return false;
    return true;
}
