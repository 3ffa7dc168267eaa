#include "support/study.h"

/* A letter for each step: a trial's condition, in capitals for practice; ? and the level for a
 * question; * for anything else. */
static const char *outline(const Protocol *protocol, size_t slot) {
    Schedule schedule = schedule_make(protocol, slot, arena);
    Text text = text_start(arena);
    for (const Step *step = schedule.steps; step < schedule.steps + schedule.count; step++) {
        int level = step->levels.of[protocol->condition_factor];
        if (step->kind == STEP_TRIAL)
            text_add(&text, "%c", (step->practice ? 'A' : 'a') + level);
        else if (step->ranked)
            text_add(&text, "?%c%c%c", 'a' + step->ranked[0], 'a' + step->ranked[1],
                     'a' + step->ranked[2]);
        else if (step->kind == STEP_QUESTION)
            text_add(&text, "?%c", 'a' + level);
        else
            text_add(&text, "*");
    }
    return text.chars;
}

TEST(training_and_practice_lead_into_each_condition) {
    const Protocol *protocol = protocol_of(
        PREAMBLE "factors: {condition: {order: latin}}\n"
                 "procedure:\n"
                 "- block:\n"
                 "    cross: [condition]\n"
                 "    repeat: 2\n"
                 "    before: {per: condition, steps: [explore: Try]}\n"
                 "    after: {per: condition, steps: [ask: [{name: q, likert: 5, text: Q}]]}\n"
                 "    practice: {trials: 1, per: condition}\n"
                 "    task: {kind: comparison}\n");
    assert_string_equal(outline(protocol, 1), "*Aaa?a*Bbb?b*Ccc?c");
    assert_string_equal(outline(protocol, 2), "*Bbb?b*Ccc?c*Aaa?a");
    assert_string_equal(outline(protocol, 4), outline(protocol, 1));
}

TEST(questions_list_conditions_in_the_order_met_even_if_that_was_random) {
    const Protocol *protocol =
        protocol_of(PREAMBLE "factors: {condition: {order: random}}\n"
                             "procedure:\n"
                             "- block: {cross: [condition], task: {kind: comparison}}\n"
                             "- ask:\n"
                             "  - {name: r, rank: condition, text: R}\n"
                             "  - {name: q, likert: 5, per: condition, text: Q}\n");
    size_t starts[3] = {0};
    for (size_t slot = 1; slot <= 300; slot++) {
        const char *met = outline(protocol, slot);
        assert_string_equal(met + 3,
                            text_format(arena, "?%.3s?%c?%c?%c", met, met[0], met[1], met[2]));
        starts[met[0] - 'a']++;
    }
    for (size_t i = 0; i < 3; i++) /* 100, give or take four binomial deviations */
        assert_in_range(starts[i], 67, 133);
}

TEST(between_groups_stay_equal_and_each_gets_every_order) {
    const Protocol *protocol = protocol_of(
        PREAMBLE "factors: {group: {levels: [x, y], order: between}}\n"
                 "procedure: [block: {cross: [condition], task: {kind: comparison}}]\n");
    size_t group = names_find(protocol_factor_names(protocol, arena), "group");
    Names seen = {0};
    assert_int_equal(schedule_period(protocol), 12);
    for (size_t slot = 1; slot <= 12; slot++) {
        const char *level =
            step_level_name(protocol, schedule_make(protocol, slot, arena).steps, group);
        assert_string_equal(level, slot % 2 ? "x" : "y");
        const char *row = text_format(arena, "%s%s", level, outline(protocol, slot));
        assert_int_equal(names_find(seen, row), NOT_FOUND);
        names_add(&seen, arena, row);
    }
}

TEST(settings_follow_the_levels_of_factors) {
    const Protocol *protocol = protocol_of(
        PREAMBLE
        "factors: {range: {levels: [10-30, 40-60]}}\n"
        "procedure:\n"
        "- block:\n"
        "    cross: [range]\n"
        "    with: {condition: b}\n"
        "    task: {kind: comparison, answer: $range, prompt: {by: range, 10-30: L, 40-60: H}}\n");
    Schedule schedule = schedule_make(protocol, 1, arena);
    assert_string_equal(outline(protocol, 1), "bb");
    Settings second = settings_at(&schedule.steps[1].entry->block->task_settings,
                                  schedule.steps[1].levels, arena);
    assert_near(settings_range(&second, "answer").low, 40, 0);
    assert_string_equal(settings_text(&second, "prompt"), "H");
}
