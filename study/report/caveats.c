#include "study/report/caveats.h"

#include <string.h>

bool result_has_note(const cJSON *result, const char *words) {
    for (const cJSON *note = result_rows(result, "notes"); note; note = note->next)
        if (strstr(note->valuestring, words))
            return true;
    return false;
}

Names caveats_of(const TestOutcome *outcome) {
    /* Words of a test's note, and the clause for it. */
    static const char *const of_notes[][2] = {
        {"rows are not independent",
         "counts each row as another person, so its p-values can be far out"},
        {"groups are not independent", "takes groups that share participants as independent"},
        {"has the same effects",
         "assumes that everyone has the same effects, so its p-values may be too small"},
        {"overdispersed", "has overdispersed counts, so its p-values are too small"},
        {"not rely", "has a fit that should not be relied on"},
        {"cannot tell the variance", "has a variance that the data cannot determine"},
        {"data are separated", "has effects that the data make infinite"},
        {"were dropped, and the tests", "lacks some cells of the design"},
        {"repeat earlier ones", "has predictors that repeat each other"},
        {"This response has only", "is unreliable for a response with so few different values"},
        {"This response is heavily skewed", "is unreliable for so skewed a response"}};
    Arena *arena = outcome->report->arena;
    Names caveats = {0};
    size_t lost = outcome->participants_left_out;
    if (lost > 0)
        names_add(&caveats, arena,
                  text_format(arena, "left out %zu of %zu participants for incomplete data", lost,
                              lost + frame_levels(&outcome->rows, "participant", arena).count));
    else if (outcome->rows_left_out > 0 || result_has_note(outcome->result, "lack a level"))
        names_add(&caveats, arena, "left some participants out of some comparisons");
    for (size_t i = 0; i < COUNT_OF(of_notes); i++)
        if (result_has_note(outcome->result, of_notes[i][0]))
            names_add(&caveats, arena, of_notes[i][1]);
    return caveats;
}
