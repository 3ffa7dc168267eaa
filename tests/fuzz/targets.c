#include "fuzz/targets.h"

#include "analysis/frame_from_table.h"
#include "analysis/tests/test_list.h"
#include "app/commands/command_line.h"
#include "base/utf8.h"
#include "data/encoding.h"
#include "data/tables/table_reader.h"
#include "study/design/step_stimulus.h"

#include <stdlib.h>

static void insist(bool holds) {
    if (!holds)
        abort();
}

/* The path leads nowhere, so that a protocol finds no file beside it. */
bool fuzz_protocol(Bytes bytes) {
    enum { MAX_STIMULI = 4 };
    Arena arena = {0};
    Catalogue catalogue = catalogue_make(NULL, &arena);
    Problems problems = {.arena = &arena};
    DecodedText decoded;
    Error error;
    const Protocol *protocol = NULL;
    if (encoding_decode(bytes, NULL, "p.yaml", &arena, &decoded, &error)) {
        protocol =
            protocol_parse(decoded.text, "/nonexistent/p.yaml", &catalogue, &arena, &problems);
        insist(!protocol != !problems.count);
    }
    Schedule schedule = protocol ? schedule_make(protocol, 2, &arena) : (Schedule){0};
    for (size_t i = 0, made = 0; i < schedule.count && made < MAX_STIMULI; i++) {
        if (step_shows_vis(&schedule.steps[i])) {
            Trial trial = step_trial(protocol, &schedule.steps[i], &arena);
            if (step_generate(&schedule, &schedule.steps[i], &trial, &arena, &error))
                trial_attach(&trial, &arena, &error);
            made++;
        }
    }
    arena_clear(&arena);
    return protocol != NULL;
}

static DataFrame small_frame(Arena *arena) {
    static const char *const words[] = {"p", "q", "r"};
    DataFrame frame = {.rows = 24};
    static const char *const names[] = {"y", "x", "id", "a", "b"};
    for (size_t c = 0; c < COUNT_OF(names); c++) {
        DataFrameColumn *series = frame_add(&frame, names[c], c > 2, arena);
        for (size_t row = 0; row < frame.rows; row++) {
            if (c > 2)
                series->texts[row] = words[row % (c - 1)];
            else
                series->numbers[row] = (double)(c == 2 ? row / 6 : 1 + row * (7 + 4 * c) % 13);
        }
    }
    return frame;
}

/* What is printed of a formula reads back as the same. */
bool fuzz_formula(Bytes bytes) {
    Arena arena = {0};
    Error error;
    const Expr *expr = expr_parse(bytes.bytes, &arena, &error);
    const char *printed = expr ? expr_text(expr, &arena) : NULL;
    const Expr *again = printed ? expr_parse(printed, &arena, &error) : NULL;
    insist(!again || text_equal(expr_text(again, &arena), printed));
    DataFrame frame = small_frame(&arena);
    Names tests = test_names(&arena);
    for (size_t i = 0; expr && i < tests.count; i++) {
        Formula formula;
        const StatisticalTest *test = test_named(tests.items[i]);
        if (test_parse(test, bytes.bytes, &arena, &formula, &error))
            cJSON_Delete(test_run(test, &formula, &frame, (TestOptions){0}, &error));
    }
    arena_clear(&arena);
    return expr != NULL;
}

bool fuzz_table(Bytes bytes) {
    Arena arena = {0};
    Error error;
    TextTable table;
    bool ok = table_read(&(TableDesc){.path = "t.csv",
                                      .bytes = bytes,
                                      .known_columns = {(const char *[]){"id"}, bytes.size % 2}},
                         &arena, &table, &error);
    for (size_t row = 0; ok && row < table.row_count; row++) {
        insist(table_line(&table, row) > (row ? table_line(&table, row - 1) : table.header_line));
        for (size_t column = 0; column < table.columns.count; column++)
            insist(utf8_is_valid(table_cell(&table, row, column)));
    }
    for (size_t column = 0; ok && column < table.columns.count; column++)
        frame_read_column(&table, column, USE_AS_NUMBERS | USE_AS_LEVELS, &arena);
    arena_clear(&arena);
    return ok;
}
