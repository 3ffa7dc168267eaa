#include "study/protocol/read/half_empty_rows.h"

#include <string.h>

typedef struct {
    Names lacking;       /* of the columns that most rows fill */
    bool lacks_data;     /* one of those is not a setting that has a default */
    size_t filled_count; /* of all columns */
    size_t last_filled;
} RowGaps;

static RowGaps find_gaps(const TrialTableContext *context, const bool *is_usual, size_t row,
                         Arena *scratch) {
    const TextTable *table = context->table;
    RowGaps gaps = {0};
    for (size_t column = 0; column < table->columns.count; column++) {
        const char *name = table->columns.items[column];
        if (*table_cell(table, row, column)) {
            gaps.filled_count++;
            gaps.last_filled = column;
        } else if (is_usual[column]) {
            names_add(&gaps.lacking, scratch, name);
            bool has_default =
                text_equal_any_case(name, "practice") ||
                (trial_table_setting(context, name) && !text_equal_any_case(name, "prompt"));
            gaps.lacks_data = gaps.lacks_data || !has_default;
        }
    }
    return gaps;
}

/* A question with no true answer rightly leaves settings empty. A note has one cell, which does not
 * end as a question or as the cell above it does. */
static bool seems_to_be_a_trial(const TextTable *table, size_t row, RowGaps gaps) {
    if (gaps.lacks_data || gaps.filled_count > 1)
        return !gaps.lacks_data;
    const char *cell = table_cell(table, row, gaps.last_filled);
    const char *above = row > 0 ? table_cell(table, row - 1, gaps.last_filled) : "";
    const char *ending = strrchr(above, '.');
    return text_ends_with(cell, "?") || text_ends_with(cell, "？") || text_ends_with(cell, "؟") ||
           (ending && text_ends_with(cell, ending));
}

void check_half_empty_rows(const TrialTableContext *context, bool keep) {
    const TextTable *table = context->table;
    Arena scratch = {0};
    bool *is_usual = ARENA_NEW(&scratch, bool, table->columns.count);
    size_t usual_count = 0;
    for (size_t column = 0; column < table->columns.count; column++) {
        size_t filled = 0;
        for (size_t row = 0; row < table->row_count; row++)
            filled += *table_cell(table, row, column) != '\0';
        is_usual[column] = *table->columns.items[column] && 2 * filled > table->row_count;
        usual_count += is_usual[column];
    }
    Names kept = {0};
    for (size_t row = 0; usual_count > 1 && row < table->row_count; row++) {
        RowGaps gaps = find_gaps(context, is_usual, row, &scratch);
        if (2 * gaps.lacking.count < usual_count)
            continue;
        if (keep || seems_to_be_a_trial(table, row, gaps))
            names_add(&kept, &scratch, text_format(&scratch, "%zu", table_line(table, row)));
        else
            report_problem(
                context->reader, (Place){.file = table->path, .line = table_line(table, row)},
                "complete the row, or delete it if it is a note. If it is a whole trial, "
                "add `half_empty: keep` to `trials`",
                "this row is half empty: it has no %s", names_join(gaps.lacking, &scratch));
    }
    if (kept.count > 0)
        table_note(
            table->notes, table->path,
            "Half-empty rows are run as trials, with the default for each empty cell: line%s %s.",
            text_plural(kept.count), names_join(kept, &scratch));
    arena_clear(&scratch);
}
