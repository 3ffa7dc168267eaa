#include "support/technique.h"

#include <math.h>

TEST(an_answer_is_exported_as_a_number_an_option_from_one_or_an_item_as_it_is) {
    assert_near(answer_as_number(answer_number(-2.5)), -2.5, 0);
    assert_near(answer_as_number(answer_option(0)), 1, 0);
    assert_near(answer_as_number(answer_item(0)), 0, 0);
    assert_true(isnan(answer_as_number(answer_items((size_t[]){1, 2}, 2))));
    assert_true(isnan(answer_as_number(answer_pose(pose_at(xyz(1, 2, 3), 0, 0)))));
    assert_int_equal(answer_number(NAN).kind, ANSWER_NONE);
    assert_int_equal(answer_item(NOT_FOUND).kind, ANSWER_NONE);
    assert_int_equal(answer_option(NOT_FOUND).kind, ANSWER_NONE);
}

TEST(only_answers_of_the_same_kind_and_content_are_equal) {
    const Answer answers[] = {
        {0},
        answer_number(1),
        answer_number(2),
        answer_option(0),
        answer_option(1),
        answer_item(1),
        answer_items((size_t[]){1, 2}, 2),
        answer_items((size_t[]){2, 1}, 2),
        answer_items((size_t[]){1, 2, 3}, 3),
        answer_pose(pose_at(xyz(0, 0, 0), 10, 0)),
        answer_pose(pose_at(xyz(0, 0, 0), 20, 0)),
        answer_pose(pose_at(xyz(0, 1, 0), 10, 0)),
    };
    for (size_t a = 0; a < COUNT_OF(answers); a++)
        for (size_t b = 0; b < COUNT_OF(answers); b++)
            assert_int_equal(answer_equal(answers[a], answers[b]), a == b);
    Pose negated = answers[9].pose;
    for (int i = 0; i < 4; i++)
        negated.orientation.raw[i] *= -1;
    assert_true(answer_equal(answers[9], answer_pose(negated)));
}

TEST(a_logged_number_that_is_not_whole_or_is_negative_is_no_item) {
    static const double bad[] = {NAN, -1, 0.5, INFINITY, 1e300};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_int_equal(item_from_number(bad[i]), NOT_FOUND);
    assert_int_equal(item_from_number(7), 7);
}

TEST(a_state_holds_any_number_of_objects_and_scalars) {
    VisState state = {.arena = arena};
    for (int i = 0; i < 1000; i++) {
        const char *name = text_format(arena, "n%d", i);
        vis_state_add_object(&state, name, pose_at(xyz((float)i, 0, 0), 0, 0));
        vis_state_add(&state, (VisScalar){.name = name, .value = i});
    }
    assert_at(vis_state_object(&state, "n999")->position, 999, 0, 0);
    assert_near(vis_state_scalar(&state, "n999").value, 999, 0);
}

TEST(a_tasks_text_is_never_cut_short) {
    static const SettingSpec specs[] = {
        {.name = "prompt", .type = SETTING_TEXT, .fallback = "{a}{a}?"}, {0}};
    static const Schema schema = {.name = "task", .specs = {specs}};
    Settings settings = settings_default(&schema, arena);
    const char *long_name = text_format(arena, "%5000s", "é");
    const char *text =
        task_text(&(TaskRequest){.settings = &settings}, "prompt", arena, "a", long_name, NULL);
    assert_string_equal(text, text_format(arena, "%s%s?", long_name, long_name));
}
