/* The checks of the audit that need no picture. */
#include "support/audit.h"

#include "app/audit/blind_scores.h"
#include "app/audit/guessable.h"
#include "app/audit/order.h"
#include "app/audit/practice.h"
#include "app/audit/repeated.h"

#define ONE_CONDITION "conditions: {a: {vis: squares}}\n"
#define TWO_CONDITIONS "conditions: {a: {vis: squares}, b: {vis: squares}}\n"

static Audit sampled(const char *text, size_t participants) {
    Audit audit = {.arena = arena};
    AuditScene scene = {.protocol = planted_protocol(text),
                        .graphics = graphics_for_tests(),
                        .instances.arena = arena};
    assert_ok(audit_sample_make(&scene, participants, arena, &audit.sample, error));
    audit_scene_clear(&scene);
    return audit;
}

static Audit audited(const char *text, size_t participants) {
    Audit audit = sampled(text, participants);
    TestedFactors tested = tested_factors(audit.sample.protocol, arena);
    audit_guessable(&audit);
    audit_repeated(&audit);
    audit_practice(&audit, tested);
    audit_order(&audit, tested);
    return audit;
}

/* Empty if there is none. */
static const char *found(const char *text, AuditCode code) {
    Audit audit = audited(text, 24);
    const AuditFigure *finding = finding_of(&audit, code);
    return finding ? text_format(arena, "%s: %s %s", audit_scope_text(finding->scope, arena),
                                 finding->text, finding->remedy)
                   : "";
}

static const char *block_of(const char *task) {
    return text_format(
        arena, ONE_CONDITION "procedure: [block: {repeat: 8, task: {kind: planted, %s}}]", task);
}

static const char *table_of(const char *rows, const char *block) {
    scratch_file("t.csv", rows);
    return text_format(arena, TWO_CONDITIONS "procedure: [block: {trials: {file: t.csv}, %s}]",
                       block);
}

/* The best constant for truths that are uniform over a width has a mean error of a quarter of it.
 */
TEST(a_narrow_range_of_answers_is_guessable_and_a_wide_one_is_not) {
    Audit narrow = audited(block_of("answer: 30-70"), 24);
    assert_near(finding_of(&narrow, AUDIT_GUESSABLE)->value, 10, 1);
    assert_contains(finding_of(&narrow, AUDIT_GUESSABLE)->remedy, "the task's `answer`");
    Audit wide = audited(block_of("answer: 20-80"), 24);
    assert_null(finding_of(&wide, AUDIT_GUESSABLE));
    assert_near(figure_of(&wide, "constant_mean_error")->value, 15, 1.5);
    assert_string_equal(found(block_of("answer: 30-70, scale: 25-75"), AUDIT_GUESSABLE), "");
}

TEST(one_place_on_the_slider_is_guessable_though_every_scale_differs) {
    assert_contains(found(table_of("truth,size\n5,s\n48,m\n520,l\n",
                                   "with: {condition: a}, task: {kind: given, "
                                   "scale: {by: size, s: 0-10, m: 0-100, l: 0-1000}}"),
                          AUDIT_GUESSABLE),
                    "Always answering 50% of the scale has a mean error of 1.33% of the scale");
}

TEST(an_option_that_is_right_too_often_is_guessable) {
    assert_contains(found(block_of("first: 0.4"), AUDIT_GUESSABLE), "The best guess, `A`,");
    assert_contains(found(block_of("first: 0.4, response: point"), AUDIT_GUESSABLE), "square 1");
    assert_string_equal(found(block_of("first: 0"), AUDIT_GUESSABLE), "");
}

TEST(a_position_that_is_right_too_often_is_guessable_though_every_letter_is_fair) {
    assert_contains(found(block_of("choices: 6, end: 0.5"), AUDIT_GUESSABLE), "the outermost");
    assert_string_equal(found(block_of("choices: 6"), AUDIT_GUESSABLE), "");
}

TEST(biases_that_cancel_are_found_only_if_a_participant_can_tell_the_trials_apart) {
    static const char protocol[] = ONE_CONDITION
        "factors: {w: {levels: [most, least], order: random}}\n"
        "procedure: [block: {cross: [w], repeat: 4, task: {kind: planted, prompt: %s,\n"
        "  first: {by: w, most: 0.8, least: 0}, last: {by: w, most: 0, least: 0.8}}}]";
    assert_contains(found(text_format(arena, protocol, "$w"), AUDIT_GUESSABLE), "When asked \"");
    assert_string_equal(found(text_format(arena, protocol, "Which"), AUDIT_GUESSABLE), "");
}

TEST(fair_tasks_seldom_raise_a_false_alarm_whatever_the_size_of_the_sample) {
    static const char *const tasks[] = {"choices: 2", "choices: 6", "answer: 20-80"};
    enum { RUNS = 300 };
    size_t alarms = 0;
    for (size_t run = 0; run < RUNS; run++) {
        Audit audit = sampled(text_format(arena,
                                          "seed: %zu\n" TWO_CONDITIONS
                                          "procedure: [block: {cross: [condition], "
                                          "repeat: 4, task: {kind: planted, %s}}]",
                                          run, tasks[run % COUNT_OF(tasks)]),
                              (size_t)1 << run % 4);
        audit_guessable(&audit);
        alarms += finding_of(&audit, AUDIT_GUESSABLE) != NULL;
    }
    assert_in_range(alarms, 0, RUNS / 100);
}

TEST(a_guess_has_the_binomial_probability_times_the_number_of_guesses) {
    Audit audit = sampled("conditions: {a: {vis: silent}}\n"
                          "procedure: [block: {repeat: 10, task: {kind: planted, first: 1}}]",
                          1);
    /* `A`, `B`, the first, the second and the last option. */
    assert_near(best_guess(audit.sample.steps, arena).p, 5.0 / 1024, 1e-9);
}

TEST(a_small_sample_is_said_to_show_little) {
    Audit audit = audited(block_of("first: 0.2"), 1);
    assert_contains(remarks_on(audit.not_checked, AUDIT_GUESSABLE), "8 trials can show only");
}

TEST(a_table_is_judged_by_its_rows_and_not_by_how_many_people_see_them) {
    static const char block[] = "with: {condition: a}, task: {kind: given, options: [L, R]}";
    assert_string_equal(
        found(table_of("prompt,truth\n1,L\n2,L\n3,R\n4,L\n5,R\n", block), AUDIT_GUESSABLE), "");
    assert_contains(
        found(table_of("prompt,truth\n1,L\n2,L\n3,R\n4,L\n5,L\n6,L\n", block), AUDIT_GUESSABLE),
        "`L`, is right in 120 of 144 trials (83%), where chance gives 50%. Balance the trial");
}

TEST(a_fixed_bias_within_a_condition_is_found_or_the_condition_is_said_to_be_too_small) {
    static const char block[] = "cross: [condition], task: {kind: given, options: [L, R]}";
    static const char rows[] = "prompt,truth,condition\n1,L,a\n2,L,a\n3,L,a\n4,R,b\n5,R,b\n6,R,b\n";
    Audit small = audited(table_of(rows, block), 8);
    assert_null(finding_of(&small, AUDIT_GUESSABLE));
    assert_string_equal(remarks_on(small.not_checked, AUDIT_GUESSABLE),
                        "2 of the 2 conditions had too few questions to be judged alone.\n");
    assert_contains(
        found(table_of(text_format(arena, "%s7,L,a\n8,R,b\n", rows), block), AUDIT_GUESSABLE),
        "condition a: In this condition, the best guess, `L`, is right in 96 of 96");
}

TEST(a_constant_answer_within_a_small_fixed_condition_is_guessable) {
    const char *protocol =
        table_of("prompt,truth,condition\n1,10,a\n2,12,a\n3,14,a\n4,80,b\n5,85,b\n6,90,b\n",
                 "cross: [condition], task: {kind: given}");
    assert_contains(found(protocol, AUDIT_GUESSABLE), "In this condition, always answering 12 ");
    Audit alone = audited(protocol, 1);
    assert_non_null(finding_of(&alone, AUDIT_GUESSABLE));
}

TEST(a_question_counts_once_for_each_order_of_its_options_but_is_still_repeated) {
    const char *protocol =
        table_of("prompt,options,truth,condition\n1,A|B|C,A,a\n2,D|E|F,D,a\n3,G|H|I,G,a\n"
                 "1,B|A|C,A,b\n2,E|D|F,D,b\n3,H|G|I,G,b\n",
                 "cross: [condition], task: {kind: given}");
    Audit audit = audited(protocol, 8);
    assert_contains(figure_of(&audit, "guess_right_share")->text, "is right in 3 of 6 trials");
    assert_contains(finding_of(&audit, AUDIT_REPEATED)->remedy, "Ask different questions");
}

TEST(the_remedy_for_generated_trials_names_the_settings_that_were_changed) {
    assert_contains(found(block_of("first: 0.4, choices: 2"), AUDIT_GUESSABLE),
                    "In the task: `first: 0.4` (default 0).");
}

TEST(a_question_that_is_scored_twice_is_repeated) {
    static const char block[] = "cross: [condition], task: {kind: given}";
    assert_contains(found(table_of("prompt,truth\nx,10\ny,90\n", block), AUDIT_REPEATED),
                    "48 of 96 scored trials (50%) repeat");
    assert_string_equal(
        found(table_of("prompt,truth,condition\nx,10,a\ny,90,b\n", block), AUDIT_REPEATED), "");
    assert_string_equal(found(table_of("prompt\nx\ny\n", block), AUDIT_REPEATED), "");
}

TEST(a_question_from_practice_is_repeated_only_after_feedback) {
    static const char block[] =
        "with: {condition: a}, practice: {trials: 1, feedback: %s}, task: {kind: given}";
    static const char rows[] = "prompt,truth\nx,10\ny,90\n";
    assert_contains(found(table_of(rows, text_format(arena, block, "true")), AUDIT_REPEATED),
                    "24 of them after feedback");
    assert_string_equal(found(table_of(rows, text_format(arena, block, "false")), AUDIT_REPEATED),
                        "");
}

TEST(a_task_can_identify_one_question_under_different_letters) {
    Audit audit = audited(block_of("choices: 6, pool: 1"), 4);
    assert_near(finding_of(&audit, AUDIT_REPEATED)->value, 7.0 / 8, 1e-9);
    assert_string_equal(found(block_of("choices: 6"), AUDIT_REPEATED), "");
}

TEST(practice_in_the_first_condition_only_is_uneven) {
    static const char protocol[] = TWO_CONDITIONS
        "procedure: [block: {cross: [condition], practice: {%s}, task: {kind: planted}}]";
    assert_contains(found(text_format(arena, protocol, "trials: 1"), AUDIT_UNEVEN_PRACTICE),
                    "Slot 1 gets 1 practice trial in `a`, but 0 in `b`. Add `per: condition`");
    assert_string_equal(found(text_format(arena, protocol, "trials: 2"), AUDIT_UNEVEN_PRACTICE),
                        "");
    assert_string_equal(
        found(text_format(arena, protocol, "trials: 1, per: condition"), AUDIT_UNEVEN_PRACTICE),
        "");
}

static const char *block_for_each_condition(size_t second_practice) {
    return text_format(
        arena,
        TWO_CONDITIONS
        "procedure:\n"
        "  - block: {with: {condition: a}, practice: {trials: 2}, task: {kind: planted}}\n"
        "  - block: {with: {condition: b}, practice: {trials: %zu}, task: {kind: planted}}\n"
        "analysis: [wilcoxon: time_s ~ condition | participant]",
        second_practice);
}

TEST(practice_is_compared_between_blocks_that_each_hold_one_condition) {
    assert_contains(found(block_for_each_condition(1), AUDIT_UNEVEN_PRACTICE), "but 1 in `b`");
    assert_string_equal(found(block_for_each_condition(2), AUDIT_UNEVEN_PRACTICE), "");
}

TEST(a_tested_factor_that_changes_the_vis_needs_even_practice_too) {
    static const char protocol[] =
        "conditions: {a: {vis: squares, width_m: $size}}\n"
        "factors: {size: {levels: [0.1, 0.2], order: latin}}\n"
        "procedure: [block: {cross: [size], practice: {trials: %d}, task: {kind: planted}}]\n"
        "analysis: [wilcoxon: time_s ~ size | participant]";
    assert_contains(found(text_format(arena, protocol, 1), AUDIT_UNEVEN_PRACTICE),
                    "but 0 in `a` with `size: 0.2`");
    assert_string_equal(found(text_format(arena, protocol, 2), AUDIT_UNEVEN_PRACTICE), "");
}

TEST(a_fixed_order_is_a_confound_only_if_the_plan_tests_the_factor) {
    static const char protocol[] =
        TWO_CONDITIONS "factors: {n: {levels: [2, 3], order: %s}}\n"
                       "procedure: [block: {name: x, cross: [condition, n], %s task: {kind: "
                       "planted, choices: $n}}]\n"
                       "analysis: [lmm: time_s ~ %s + (1 | participant)]";
    assert_contains(
        found(text_format(arena, protocol, "fixed", "", "factor(n)"), AUDIT_ORDER_CONFOUND),
        "block x, factor n: The plan tests `n`, but everybody meets its levels in the same order "
        "(2, 3)");
    const char *const sound[][3] = {{"fixed", "", "condition"},
                                    {"random", "", "n"},
                                    {"latin", "", "n"},
                                    {"random", "shuffle: [n],", "n"}};
    for (size_t i = 0; i < COUNT_OF(sound); i++)
        assert_string_equal(
            found(text_format(arena, protocol, sound[i][0], sound[i][1], sound[i][2]),
                  AUDIT_ORDER_CONFOUND),
            "");
}

TEST(an_order_is_also_fixed_by_blocks_and_under_a_derived_plan) {
    assert_contains(found(block_for_each_condition(2), AUDIT_ORDER_CONFOUND), "Join the blocks");
    assert_contains(found(TWO_CONDITIONS
                          "factors: {condition: {order: fixed}}\n"
                          "procedure: [block: {cross: [condition], task: {kind: planted}}]",
                          AUDIT_ORDER_CONFOUND),
                    "give `condition` the `order` balanced-latin");
}
