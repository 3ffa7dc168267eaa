#include "fuzz/targets.h"

#include "analysis/frame_from_table.h"
#include "analysis/tests/test_list.h"
#include "app/commands/command_line.h"
#include "base/utf8.h"
#include "data/encoding.h"
#include "data/tables/table_reader.h"
#include "data/tables/typed_columns.h"
#include "study/design/step_stimulus.h"

#include <math.h>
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

/* The input's length chooses what is said about the table. */
static TableDesc table_desc_for(Bytes bytes) {
    static const char *known[] = {"id", "v"};
    static const char *values[] = {"-9999", "1-5", "NA"};
    static RowCondition condition = {.column = "v", .values = {values + 1, 1}};
    TableDesc desc = {.path = "t.csv",
                      .bytes = bytes,
                      .known_columns = {known, bytes.size % 3},
                      .mixes_words_and_numbers = bytes.size % 2};
    switch (bytes.size % 11) {
    case 1:
        desc.where = (RowConditions){&condition, 1};
        break;
    case 2:
        desc.missing_values = NAMES_OF(values);
        break;
    case 3:
        desc.header_line = 2;
        break;
    case 4:
        desc.first_line = 3;
        desc.last_line = 5;
        break;
    default:
        desc.delimiter = bytes.size % 77 == 5 ? TABLE_NO_DELIMITER : '\0';
    }
    return desc;
}

static void check_table_column(const TextTable *table, size_t column, Arena *arena) {
    DataFrameColumn series =
        frame_read_column(table, column, USE_AS_NUMBERS | USE_AS_LEVELS, arena);
    insist(utf8_is_valid(table->columns.items[column]));
    for (size_t row = 0; row < table->row_count; row++) {
        insist(utf8_is_valid(table_cell(table, row, column)));
        insist(!series.numbers || !isinf(series.numbers[row]));
        insist(series.coded.of[row] == NO_CODE || series.coded.of[row] < series.coded.names.count);
    }
}

bool fuzz_table(Bytes bytes) {
    Arena arena = {0};
    Error error;
    TextTable table;
    TableDesc desc = table_desc_for(bytes);
    bool ok = table_read(&desc, &arena, &table, &error);
    /* Several records of JSON can share a line. */
    for (size_t row = 0; ok && row < table.row_count; row++)
        insist(table_line(&table, row) >= (row ? table_line(&table, row - 1) : table.header_line));
    for (size_t column = 0; ok && column < table.columns.count; column++)
        check_table_column(&table, column, &arena);
    if (ok)
        columns_from_table(&table, &(ColumnsDesc){0}, &arena, &(DataTables){0}, &(Names){0},
                           &error);
    for (size_t i = 0; ok && i < table.notes.lines->count; i++)
        insist(utf8_is_valid(table.notes.lines->items[i]));
    arena_clear(&arena);
    return ok;
}
