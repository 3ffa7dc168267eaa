/* Pointing at the participant's panel, and what it shows of a long answer. */
#include "support/app.h"

#include "app/panel/panel_input.h"
#include "base/os/clock.h"

static Panel panel_showing(Form form) {
    Panel panel = {0};
    Screen screen = {.kind = SCREEN_QUESTION,
                     .title = "",
                     .text = "Which?",
                     .form = form,
                     .anchor = pose_at(xyz(0, 0, 0), 0, 0)};
    panel_prepare(&panel, NULL, &screen, graphics_for_tests());
    return panel;
}

/* The right hand points straight at the middle of a region, from half a metre away. */
static InputFrame pointing_at(const Panel *panel, size_t region, int64_t display_ns) {
    Box box = panel->layout.regions[region].box;
    Vec3 place = xyz((box.left + box.right) / 2, (box.bottom + box.top) / 2, 0.5F);
    InputFrame input = {.display_ns = display_ns};
    input.hands[HAND_RIGHT] = (HandInput){
        .device = DEVICE_TOUCH,
        .trigger_held = true,
        .aim = {.pose = pose_compose(panel->pose, pose_at(place, 0, 0)), .flags = POSE_TRACKED}};
    return input;
}

TEST(an_option_is_picked_in_the_frame_in_which_the_trigger_goes_down_and_in_no_other) {
    Panel panel = panel_showing(
        (Form){.kind = QUESTION_CHOICE, .options = {"a", "b", "c"}, .option_count = 3});
    InputFrame input = pointing_at(&panel, 1, NS_PER_S);
    input_press(&input,
                (Press){.kind = PRESS_TRIGGER, .hand = HAND_RIGHT, .time_ns = 995 * NS_PER_MS});
    panel_take_input(&panel, 0, &input, &(OutputFrame){0});
    assert_int_equal(input.press_count, 1);
    assert_int_equal(input.presses[0].kind, PRESS_PICK);
    assert_near(input.presses[0].value, 1, 0);
    assert_int_equal(input.presses[0].time_ns, 995 * NS_PER_MS);

    input = pointing_at(&panel, 2, 2 * NS_PER_S);
    panel_take_input(&panel, 0, &input, &(OutputFrame){0});
    input.hands[HAND_RIGHT].trigger_held = false;
    panel_take_input(&panel, 0, &input, &(OutputFrame){0});
    assert_int_equal(input.press_count, 0);
}

TEST(a_drag_does_not_go_on_into_the_next_slider) {
    Panel panel = panel_showing((Form){.kind = QUESTION_NUMBER, .range = {0, 100}, .step = 1});
    size_t slider = 0;
    while (panel.layout.regions[slider].kind != PRESS_SLIDE)
        slider++;
    static const int64_t screen_since_ns[] = {0, 0, NS_PER_S};
    static const size_t presses[] = {2, 1, 0};
    for (size_t frame = 0; frame < COUNT_OF(presses); frame++) {
        InputFrame input = pointing_at(&panel, slider, 2 * NS_PER_S);
        input.attending = true;
        if (frame == 0)
            input_press(&input, (Press){.kind = PRESS_TRIGGER, .hand = HAND_RIGHT});
        panel_take_input(&panel, screen_since_ns[frame], &input, &(OutputFrame){0});
        assert_int_equal(input.press_count, presses[frame]);
    }
}

/* The text is all spaces, so that it adds no glyphs itself. */
static size_t shapes_with_text_of(size_t length) {
    Form form = {.kind = QUESTION_FREE_TEXT};
    memset(form.text, ' ', length);
    return panel_showing(form).layout.sketch.quads.count;
}

TEST(a_text_near_its_limit_gets_a_count_of_its_length) {
    assert_int_equal(shapes_with_text_of(1799), shapes_with_text_of(1));
    assert_int_equal(shapes_with_text_of(1800), shapes_with_text_of(1) + strlen("1800/2000"));
}
