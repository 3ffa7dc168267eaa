/* The fuzzers' targets, on seeded mutations of their seeds. */
#include "analysis/random.h"
#include "fuzz/targets.h"
#include "support/base.h"

/* Returns how many were accepted. */
static size_t try_mutations(bool (*target)(Bytes), const char *seed, size_t count) {
    static const char marks[] = "\n\r\t ,;:|\"'`{}[]()*&$~+-/^.0159e\xC3\xFF";
    const char *text = text_of_file(text_format(arena, SOURCE_DIR "/tests/fuzz/seeds/%s", seed));
    size_t length = strlen(text);
    assert_true(target((Bytes){text, length}));
    gsl_rng *random = random_stream(arena, 1, STREAM_CHECK, 0, 0);
    size_t accepted = 0;
    for (size_t i = 0; i < count; i++) {
        size_t cut = random_index(random, length);
        size_t rest = cut + random_index(random, 1 + (length - cut < 12 ? length - cut : 12));
        const char *added = i % 2 ? marks + random_index(random, sizeof marks)
                                  : text + random_index(random, length);
        const char *mutant =
            text_format(arena, "%.*s%.*s%s", (int)cut, text,
                        i % 2 ? 1 : (int)random_index(random, 20), added, text + rest);
        accepted += target((Bytes){mutant, strlen(mutant)});
    }
    return accepted;
}

TEST(a_damaged_protocol_is_refused_with_a_problem_or_else_has_a_schedule) {
    assert_in_range(try_mutations(fuzz_protocol, "protocol/whole", 600), 10, 400);
}

TEST(a_damaged_formula_is_refused_or_else_prints_as_itself) {
    assert_in_range(try_mutations(fuzz_formula, "formula/mixed", 500), 10, 400);
    assert_in_range(try_mutations(fuzz_formula, "formula/groups", 500), 10, 400);
}

TEST(a_damaged_table_is_refused_or_else_has_whole_rows_of_text) {
    assert_in_range(try_mutations(fuzz_table, "table/commas", 2000), 100, 1950);
    assert_in_range(try_mutations(fuzz_table, "table/semicolons", 2000), 100, 1950);
}

TEST(a_damaged_workbook_or_json_is_refused_or_else_gives_text) {
    assert_in_range(try_mutations(fuzz_workbook, "workbook/xlsx", 1000), 20, 950);
    assert_in_range(try_mutations(fuzz_workbook, "workbook/ods", 1000), 20, 950);
    assert_in_range(try_mutations(fuzz_table, "table/records", 1000), 20, 950);
}
