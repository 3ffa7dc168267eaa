#include "support/study.h"

#include "study/protocol/read/yaml_tree.h"

#define ONE_CONDITION                                                                              \
    "vistrial: 1\ndatasets: {grid: {areas: grid.geojson, values: {column: v}}}\n"                  \
    "conditions: {a: {vis: plain}}\nprocedure:\n"
#define TABLE_BLOCK(trials, task)                                                                  \
    ONE_CONDITION                                                                                  \
    "  - block: {trials: {file: t.csv" trials "}, task: {kind: given" task "}}\n"

static const Protocol *with_table(const char *text, const char *table) {
    scratch_file("t.csv", table);
    return protocol_of(text);
}

static const char *problems_with_table(const char *text, const char *table) {
    scratch_file("t.csv", table);
    return problems_of(text);
}

static const char *notes_of(const Protocol *protocol) {
    Text notes = text_start(arena);
    for (size_t i = 0; i < protocol->notes.count; i++)
        text_add(&notes, "%s\n", protocol->notes.items[i]);
    return notes.chars;
}

static const char *levels_of(const Protocol *protocol, const char *factor) {
    return names_join(protocol->factors[protocol_find_factor(protocol, factor)].levels, arena);
}

static Trial trial_at(const Protocol *protocol, size_t index) {
    const Step *step = &schedule_make(protocol, 1, arena).steps[index];
    Trial trial = protocol_trial(protocol, step->entry->block, step->levels, arena);
    assert_ok(trial_generate(&trial, random_stream(arena, 0, STREAM_CHECK, 0, 0), 1, arena, error));
    return trial;
}

TEST(levels_stay_as_they_were_typed) {
    const Protocol *protocol =
        with_table(TABLE_BLOCK("", ""),
                   "pair,fips,code,other\n\"1,1\",01001,AO,\"1,2\"\n\"1,10\",1001,NA,\"3,4\"\n");
    assert_string_equal(levels_of(protocol, "pair"), "1,1, 1,10");
    assert_string_equal(levels_of(protocol, "fips"), "01001, 1001");
    assert_string_equal(levels_of(protocol, "code"), "AO, NA");
    assert_string_equal(levels_of(protocol, "other"), "1,2, 3,4");
    protocol = with_table(TABLE_BLOCK("", ""), "pair;size\n1,1;0,5\n1,10;NA\n3,4;1,25\n");
    assert_string_equal(levels_of(protocol, "pair"), "1,1, 1,10, 3,4");
    assert_string_equal(levels_of(protocol, "size"), "0.5, , 1.25");
    protocol = with_table(TABLE_BLOCK("", ""), "scale,fruit\n20-40,3 apples\n");
    assert_string_equal(levels_of(protocol, "fruit"), "3 apples");
    assert_near(trial_at(protocol, 0).stimulus.response.range.high, 40, 0);
}

/* These are the lines that version 0.1.0 hashed for this table. */
TEST(a_study_under_way_still_recognises_its_table) {
    const Protocol *protocol =
        with_table(TABLE_BLOCK("", ""), "pair,code\n\"1,10\",NA\n\"3,4\",AO\n");
    assert_string_equal(protocol->file_listing,
                        "row 1, pair: 1.1\nrow 1, code: \nrow 2, pair: 3.4\nrow 2, code: AO\n");
}

TEST(a_setting_that_takes_a_number_reads_the_tables_decimal_mark) {
    const Protocol *protocol =
        with_table(TABLE_BLOCK("", ", time_limit_s: $t"), "truth,t\n\"1,5\",\"2,5\"\nNA,NA\n3,1\n");
    assert_near(answer_as_number(trial_at(protocol, 0).stimulus.truth), 1.5, 0);
    assert_near(trial_at(protocol, 0).rules.time_limit_s, 2.5, 0);
    assert_int_equal(trial_at(protocol, 1).stimulus.truth.kind, ANSWER_NONE);
    assert_contains(problems_with_table(TABLE_BLOCK("", ""), "prompt\ttruth\nA\t1,000\n"),
                    "decimal");
}

TEST(a_truth_may_be_a_percentage_and_is_exported_as_typed) {
    const Protocol *protocol = with_table(TABLE_BLOCK("", ""), "prompt,truth\nA?,45%\nB?,7.5%\n");
    assert_near(answer_as_number(trial_at(protocol, 1).stimulus.truth), 7.5, 0);
    assert_string_equal(levels_of(protocol, "truth"), "45%, 7.5%");
}

TEST(a_truth_is_first_looked_for_among_the_options_as_typed) {
    const Protocol *protocol =
        with_table(TABLE_BLOCK("", ""),
                   "options;truth\n0,5|1,5|2,5;1,5\nYes|No|NA;NA\nYes|No;NA\n$5|$10;$10\n");
    assert_int_equal(trial_at(protocol, 0).stimulus.truth.option, 1);
    assert_int_equal(trial_at(protocol, 1).stimulus.truth.option, 2);
    assert_int_equal(trial_at(protocol, 2).stimulus.truth.kind, ANSWER_NONE);
    assert_int_equal(trial_at(protocol, 3).stimulus.truth.option, 1);
    assert_contains(notes_of(protocol), "`NA` in the column `truth`, as on line 3");
    protocol = with_table(TABLE_BLOCK("", ""), "options,truth\n\"1,000|2,000\",\"2,000\"\n");
    assert_int_equal(trial_at(protocol, 0).stimulus.truth.option, 1);
    protocol = with_table(TABLE_BLOCK(", missing_values: [NA]", ""), "options,truth\nYes|NA,NA\n");
    assert_int_equal(trial_at(protocol, 0).stimulus.truth.kind, ANSWER_NONE);
}

TEST(the_nearest_option_is_found_with_the_tables_decimal_mark_or_not_at_all) {
    static const char *const tables[] = {
        "options,truth\n\"500|1,000|1,500\",1400\n", "options;truth\n0,5|1,5|2,5;2,4\n",
        "options;truth;step\n500|1.000|1.500;1400;0,5\n", "options,truth\n$5|$10|$20,19\n",
        "options,truth\nMaybe|False|True,TRUE\n"};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        assert_int_equal(
            trial_at(with_table(TABLE_BLOCK("", ""), tables[i]), 0).stimulus.truth.option, 2);
    assert_contains(
        problems_with_table(TABLE_BLOCK("", ""), "options;truth\n500|1.000|1.500;1400\n"),
        "could separate thousands");
    assert_contains(problems_with_table(TABLE_BLOCK("", ""), "options,truth\n<10|10-20|>20,5\n"),
                    "is no number or range");
}

TEST(a_header_that_nearly_names_a_setting_gets_a_warning) {
    const char *notes =
        notes_of(with_table(TABLE_BLOCK("", ", step: 5"),
                            "prompt,turth,time limit s,practise,topic,step\nA,5,1,0,x,2\n"));
    assert_contains(notes,
                    "t.csv:1: The column `turth` sets nothing, and is only copied to the export. "
                    "Did you mean `truth`?");
    assert_contains(notes, "Did you mean `time_limit_s`?");
    assert_contains(notes, "Did you mean `practice`?");
    assert_contains(notes, "The column `step` does not set the task");
    assert_null(strstr(notes, "topic"));
    assert_string_equal(notes_of(with_table(TABLE_BLOCK("", ", tolerance: $turth, step: $step"),
                                            "turth,step\n5,2\n")),
                        "");
}

TEST(a_half_empty_row_is_refused_with_its_line) {
    static const char with_note[] =
        "prompt,truth\nHow high is A?,5\nHow high is B?,6\nchecked in May,\n";
    assert_contains(problems_with_table(TABLE_BLOCK("", ""), with_note),
                    "t.csv:4: this row is half empty: it has no truth");
    assert_contains(problems_with_table(TABLE_BLOCK("", ""), "prompt,truth\nA?,5\n,7\nB?,6\n"),
                    "t.csv:3: this row is half empty: it has no prompt");
    assert_contains(notes_of(with_table(TABLE_BLOCK(", half_empty: keep", ""), with_note)),
                    "line 4.");
    assert_contains(
        notes_of(with_table(TABLE_BLOCK("", ""), "prompt,truth\nA?,5\nB?,6\nHow sure are you?,\n")),
        "line 4.");
}

TEST(a_name_in_braces_is_replaced_by_its_level) {
    const Protocol *protocol =
        with_table(TABLE_BLOCK("", ", prompt: \"${City} in ${year}, for $5 (${condition})?\", "
                                   "options: [\"${city}\", Neither], truth: \"${city}\""),
                   "city,year,condition\nParis,2020,a\nRome,2020,a\nRome,2021,a\n");
    assert_string_equal(trial_at(protocol, 0).stimulus.prompt, "Paris in 2020, for $5 (a)?");
    assert_string_equal(trial_at(protocol, 2).stimulus.prompt, "Rome in 2021, for $5 (a)?");
    assert_string_equal(trial_at(protocol, 1).stimulus.response.options.items[0], "Rome");
    assert_string_equal(notes_of(protocol), "");
    protocol = with_table(TABLE_BLOCK("", ""),
                          "prompt,city\nIs ${city} big?,Paris\nIs ${city} big?,Rome\n");
    assert_string_equal(trial_at(protocol, 1).stimulus.prompt, "Is Rome big?");
}

TEST(a_thousand_rows_may_each_fill_several_names) {
    Text table = text_start(arena);
    text_add(&table, "a,b,c\n");
    for (int row = 0; row < 1000; row++)
        text_add(&table, "a%d,b%d,c%d\n", row, row, 999 - row);
    const Protocol *protocol =
        with_table(TABLE_BLOCK("", ", prompt: \"${a} ${b} ${c}\""), table.chars);
    assert_string_equal(trial_at(protocol, 998).stimulus.prompt, "a998 b998 c1");
}

TEST(a_name_that_is_not_replaced_gets_a_warning) {
    const char *notes = notes_of(with_table(
        TABLE_BLOCK("", ", prompt: \"Is $city or ${citty} over $5?\""), "city\nParis\n"));
    assert_contains(
        notes, "p.yaml:5: `$city` stays as it is inside a text. For the level, write `${city}`.");
    assert_contains(notes, "Did you mean `${city}`?");
    assert_contains(problems_of(PREAMBLE "procedure: [say: \"Now ${condition}\"]\n"),
                    "this depends on `condition`, which has no level where it is used");
}

TEST(a_question_can_name_the_level_that_it_is_about) {
    const Protocol *protocol = protocol_of(
        PREAMBLE
        "procedure:\n  - block: {cross: [condition], task: {kind: given}}\n"
        "  - ask: {name: q, text: \"Was ${condition} hard?\", likert: 5, per: condition}\n");
    const Step *step = &schedule_make(protocol, 1, arena).steps[4];
    const Factor *factor = &protocol->factors[protocol->condition_factor];
    assert_string_equal(
        varying_at(&step->question->shown_text, step->levels)->value.text,
        text_format(arena, "Was %s hard?",
                    factor->levels.items[step->levels.of[protocol->condition_factor]]));
}

TEST(merged_keys_yield_to_a_maps_own_and_to_earlier_ones) {
    const Protocol *protocol = protocol_of(
        ONE_CONDITION "  - block: {task: &first {kind: given, prompt: One, truth: 1}}\n"
                      "  - block: {task: &second {<<: *first, prompt: Two, time_limit_s: 9}}\n"
                      "  - block: {task: {truth: 3, <<: [*first, *second]}}\n");
    assert_string_equal(trial_at(protocol, 1).stimulus.prompt, "Two");
    Trial third = trial_at(protocol, 2);
    assert_string_equal(third.stimulus.prompt, "One");
    assert_near(answer_as_number(third.stimulus.truth), 3, 0);
    assert_near(third.rules.time_limit_s, 9, 0);
}

TEST(a_text_that_a_comment_cuts_short_gets_a_warning) {
    static const struct {
        const char *line;
        bool warns;
    } cases[] = {
        {"Größe of bar #2 or bar #3?", true}, {"Bar #2", true},
        {"What is the # of bars?", true},     {"#1 or #2?", true},
        {"How high? #was: how tall", false},  {"Rate it # a comment", false},
        {"\"Is bar #2 taller\" #2", false},   {"Written in C#", false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Names warnings = {0};
        const char *text = text_format(arena, "é: 2 #3 before\nprompt: %s\n", cases[i].line);
        assert_non_null(
            yaml_tree_parse(text, "p.yaml", arena, &(Problems){.arena = arena}, &warnings));
        assert_int_equal(warnings.count, cases[i].warns);
        if (cases[i].warns)
            assert_contains(warnings.items[0], "p.yaml:2: The # starts a comment");
    }
}
