/* The checks of the audit that measure what is drawn. */
#include "support/audit.h"

#include "app/audit/output.h"

static Audit audited_with(const char *condition, const char *task, const char *more) {
    Audit audit;
    const Protocol *protocol = planted_protocol(text_format(
        arena, "conditions: {a: {%s}}\nprocedure: [block: {task: {kind: planted, %s}}]\n%s",
        condition, task, more));
    assert_ok(audit_run(protocol, 1, graphics_for_tests(), arena, &audit, error));
    return audit;
}

static Audit audited(const char *settings) {
    return audited_with(text_format(arena, "vis: squares, %s", settings), "choices: 2", "");
}

static double degrees_of(double tangent) {
    return atan(tangent) * 180 / PI;
}

TEST(a_sound_scene_has_no_finding) {
    Audit audit = audited("marker_m: 0.01");
    assert_int_equal(audit_unaccepted_count(&audit), 0);
}

/* A dot of marker.h has a rim of 0.182 of its radius. */
TEST(the_share_that_a_marker_covers_is_its_area_over_the_targets) {
    for (int mm = 20; mm <= 23; mm += 3) {
        Audit audit = audited(text_format(arena, "marker_m: 0.0%d", mm));
        double share = PI * pow(1.182 * mm / 100, 2);
        assert_near(figure_of(&audit, "covered_share")->value, share, 0.015);
        assert_int_equal(finding_of(&audit, AUDIT_HIDDEN_TARGET) != NULL, share > 0.2);
    }
}

TEST(the_question_can_hide_a_target_too) {
    Audit covered =
        audited_with("vis: surround, distance_m: 2, below_eyes_m: -1.1", "choices: 2", "");
    assert_near(finding_of(&covered, AUDIT_HIDDEN_TARGET)->value, 1, 0.05);
    Audit raised = audited_with("vis: surround, distance_m: 2, below_eyes_m: -1.1, top_m: 0.6",
                                "choices: 2", "");
    assert_null(finding_of(&raised, AUDIT_HIDDEN_TARGET));
}

TEST(a_tiny_target_is_hidden_only_if_it_cannot_be_brought_closer) {
    Audit locked = audited("width_m: 0.004, apart_m: 0.01, locked: 1");
    assert_near(finding_of(&locked, AUDIT_HIDDEN_TARGET)->value, degrees_of(0.004), 0.002);
    Audit brief = audited_with("vis: squares, width_m: 0.004", "exposure_s: 0.5", "");
    assert_non_null(finding_of(&brief, AUDIT_HIDDEN_TARGET));
    Audit movable = audited("width_m: 0.004");
    assert_null(finding_of(&movable, AUDIT_HIDDEN_TARGET));
    Audit larger = audited("width_m: 0.005, locked: 1");
    assert_null(finding_of(&larger, AUDIT_HIDDEN_TARGET));
}

TEST(text_under_the_limit_is_found_unless_it_is_incidental) {
    Audit small = audited("text_m: 0.012");
    assert_near(finding_of(&small, AUDIT_SMALL_TEXT)->value, degrees_of(0.012), 1e-3);
    assert_contains(finding_of(&small, AUDIT_SMALL_TEXT)->text, "\"Legend\", is 0.68 degrees");
    assert_contains(finding_of(&small, AUDIT_SMALL_TEXT)->remedy,
                    "1.02 times as large or as near: raise the condition's `width_m`");
    Audit larger = audited("text_m: 0.0125");
    assert_null(finding_of(&larger, AUDIT_SMALL_TEXT));
}

TEST(targets_that_are_far_from_each_other_or_the_question_are_out_of_view) {
    Audit wide = audited("apart_m: 1.7");
    assert_near(finding_of(&wide, AUDIT_OUT_OF_VIEW)->value, 2 * degrees_of(0.9), 3);
    Audit low = audited("below_eyes_m: 1.4");
    assert_contains(finding_of(&low, AUDIT_OUT_OF_VIEW)->remedy, "`below_eyes_m`");
    Audit near = audited("apart_m: 1.2, below_eyes_m: 0.6");
    assert_null(finding_of(&near, AUDIT_OUT_OF_VIEW));
}

TEST(a_vis_that_surrounds_is_never_out_of_view) {
    Audit audit = audited_with("vis: surround, apart_m: 3", "choices: 2", "");
    assert_null(finding_of(&audit, AUDIT_OUT_OF_VIEW));
    assert_contains(remarks_on(audit.not_checked, AUDIT_OUT_OF_VIEW), "surrounds");
}

TEST(a_vis_that_lists_no_targets_is_not_passed_in_silence) {
    Audit audit = audited_with("vis: silent", "response: point", "");
    assert_contains(remarks_on(audit.not_checked, AUDIT_HIDDEN_TARGET), "does not say where");
    assert_contains(remarks_on(audit.not_checked, AUDIT_OUT_OF_VIEW), "does not say where");
}

TEST(groups_and_trials_that_are_missing_are_not_passed_in_silence) {
    Audit audit;
    assert_ok(audit_run(planted_protocol("conditions: {a: {vis: squares}, b: {vis: squares}}\n"
                                         "factors: {condition: {order: between}}\n"
                                         "procedure: [say: Hello]"),
                        1, graphics_for_tests(), arena, &audit, error));
    assert_contains(remarks_on(audit.not_checked, AUDIT_GUESSABLE), "There is no scored trial.");
    assert_contains(remarks_on(audit.not_checked, AUDIT_SMALL_TEXT), "Nobody is in the group `b`");
}

/* A ball of the sketch has 972 vertices, and a veil fills the screen. */
TEST(each_part_of_the_drawing_budget_can_be_exceeded) {
    Audit plain = audited("calls: 1");
    const struct {
        const char *settings, *measure;
        double more, tolerance;
    } cases[] = {{"calls: 61", "draw_calls", 60, 0},
                 {"balls: 6200", "million_vertices", 6200 * 972e-6, 1e-4},
                 {"veils: 8", "screens_of_fragments", 8, 0.7}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Audit audit = audited_with(text_format(arena, "vis: silent, %s", cases[i].settings),
                                   "choices: 2", "");
        const AuditFigure *finding = finding_of(&audit, AUDIT_HEAVY_SCENE);
        assert_string_equal(finding->measure, cases[i].measure);
        assert_near(finding->value - figure_of(&plain, cases[i].measure)->value, cases[i].more,
                    cases[i].tolerance);
    }
}

TEST(the_example_turns_towards_a_target_that_is_out_of_sight) {
    Audit audit = audited_with("vis: surround, apart_m: 4, below_eyes_m: 1, marker_m: 0.04",
                               "choices: 2", "");
    cJSON *json = audit_json(&audit);
    const char *example = result_text(result_rows(json, "findings"), "example");
    assert_true(strstr(example, "--slot 1 --trial 1 --headset --turn 63 --down 24 --zoom 1000") ||
                strstr(example, "--slot 1 --trial 1 --headset --turn 297 --down 24 --zoom 1000"));
    cJSON_Delete(json);
}
