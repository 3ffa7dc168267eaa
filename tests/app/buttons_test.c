#include "support/base.h"

#include "app/displays/buttons.h"
#include "base/os/clock.h"

enum { FRAME_MS = 10 };

typedef struct {
    Buttons buttons;
    ControllerReading reading;
    int64_t now_ns;
    InputFrame input; /* has the presses of all frames so far */
} Controller;

static void run_for(Controller *controller, int ms) {
    ControllerReading *reading = &controller->reading;
    ButtonReading *all[] = {&reading->trigger, &reading->squeeze, &reading->confirm,
                            &reading->pad_click, &reading->pause};
    for (int frame = 0; frame < ms / FRAME_MS; frame++) {
        controller->now_ns += FRAME_MS * NS_PER_MS;
        for (size_t i = 0; i < COUNT_OF(all); i++) {
            all[i]->active = true;
            all[i]->changed_ns = controller->now_ns;
        }
        controller->input.hands[HAND_LEFT] = (HandInput){0};
        buttons_update(&controller->buttons, reading, HAND_LEFT, controller->now_ns,
                       &controller->input);
    }
}

/* It has been lying idle until 1000 ms. */
static Controller idle(Device device) {
    Controller controller = {.reading.device = device};
    run_for(&controller, 1000);
    return controller;
}

static void pull_trigger(Controller *controller, float value, int ms) {
    controller->reading.trigger.value = value;
    run_for(controller, ms);
}

static void assert_only_press(const Controller *controller, PressKind kind, double time_ms) {
    assert_int_equal(controller->input.press_count, 1);
    assert_int_equal(controller->input.presses[0].kind, kind);
    assert_near(1000 * s_from_ns(controller->input.presses[0].time_ns), time_ms, 1e-3);
}

TEST(a_trigger_that_trembles_about_either_threshold_is_one_press) {
    Controller controller = idle(DEVICE_INDEX);
    for (int i = 0; i < 10; i++) {
        pull_trigger(&controller, 0.8F, 60);
        pull_trigger(&controller, 0.45F, 60);
        assert_true(controller.input.hands[HAND_LEFT].trigger_held);
    }
    for (int i = 0; i < 10; i++) {
        pull_trigger(&controller, 0.3F, 60);
        pull_trigger(&controller, 0.65F, 60);
        assert_false(controller.input.hands[HAND_LEFT].trigger_held);
    }
    assert_int_equal(controller.input.press_count, 1);
}

TEST(a_bounce_is_no_second_click_but_a_quick_double_click_is) {
    Controller controller = idle(DEVICE_SIMPLE);
    pull_trigger(&controller, 1, 50);
    pull_trigger(&controller, 0, 30);
    pull_trigger(&controller, 1, 50);
    assert_only_press(&controller, PRESS_TRIGGER, 1010);
    assert_true(controller.input.hands[HAND_LEFT].trigger_held);
    pull_trigger(&controller, 0, 40);
    pull_trigger(&controller, 1, 10);
    assert_int_equal(controller.input.press_count, 2);
}

TEST(a_press_is_timed_where_the_trigger_passed_the_threshold_between_two_frames) {
    Controller controller = idle(DEVICE_TOUCH);
    for (int frame = 1; frame <= 3; frame++) /* 0.03 in a millisecond */
        pull_trigger(&controller, 0.3F * (float)frame, FRAME_MS);
    assert_only_press(&controller, PRESS_TRIGGER, 1000 + 0.7 / 0.03);
}

TEST(a_switch_keeps_the_runtimes_time) {
    Controller controller = idle(DEVICE_INDEX);
    controller.reading.confirm =
        (ButtonReading){.active = true, .value = 1, .changed_ns = 1003 * NS_PER_MS};
    buttons_update(&controller.buttons, &controller.reading, HAND_LEFT, 1010 * NS_PER_MS,
                   &controller.input);
    assert_only_press(&controller, PRESS_CONFIRM, 1003);
}

TEST(what_is_held_when_focus_comes_is_no_press) {
    Controller controller = {
        .reading = {.device = DEVICE_INDEX, .trigger.value = 1, .confirm.value = 1}};
    buttons_update(&controller.buttons, &(ControllerReading){0}, HAND_LEFT, 0, &controller.input);
    controller.reading.stick.x = 1;
    run_for(&controller, 1000);
    assert_int_equal(controller.input.press_count, 0);
}

TEST(a_trembling_grip_stays_held) {
    Controller controller = idle(DEVICE_TOUCH);
    for (int i = 0; i < 6; i++) {
        controller.reading.squeeze.value = i % 2 ? 0.3F : 0.55F;
        run_for(&controller, 50);
        assert_true(controller.input.hands[HAND_LEFT].squeeze_held);
    }
    controller.reading.squeeze.value = 0.2F;
    run_for(&controller, 10);
    assert_false(controller.input.hands[HAND_LEFT].squeeze_held);
}

TEST(a_stick_steps_once_without_chatter_and_then_repeats) {
    Controller controller = idle(DEVICE_INDEX);
    for (int frame = 0; frame < 40; frame++) {
        controller.reading.stick.x = frame % 2 ? -0.55F : -0.65F;
        run_for(&controller, FRAME_MS);
    }
    assert_only_press(&controller, PRESS_LEFT, 1010);
    run_for(&controller, FRAME_MS);
    assert_true(controller.input.press_count == 2 && controller.input.presses[1].value == 1);
}

TEST(a_wmr_stick_that_tilts_before_during_and_after_its_click_only_confirms) {
    Controller controller = idle(DEVICE_WMR);
    controller.reading.stick.y = 0.8F;
    run_for(&controller, 80);
    controller.reading.confirm.value = 1;
    run_for(&controller, 600);
    assert_near(controller.input.hands[HAND_LEFT].stick.y, 0, 0);
    controller.reading.confirm.value = 0;
    run_for(&controller, 600);
    controller.reading.stick.y = 0;
    run_for(&controller, 200);
    assert_only_press(&controller, PRESS_CONFIRM, 1090);
}

TEST(a_wmr_stick_steps_once_for_a_flick_or_a_push_with_the_time_at_which_it_began) {
    for (int ms = 20; ms <= 300; ms += 280) {
        Controller controller = idle(DEVICE_WMR);
        controller.reading.stick.x = 1;
        run_for(&controller, ms);
        controller.reading.stick.x = 0;
        run_for(&controller, 500);
        assert_only_press(&controller, PRESS_RIGHT, 1010);
    }
}

static Controller click_pad(float x) {
    Controller controller = idle(DEVICE_VIVE);
    controller.reading.pad.x = x;
    controller.reading.pad_click.value = 1;
    run_for(&controller, 50);
    return controller;
}

TEST(a_pad_confirms_at_its_centre_steps_at_its_rim_and_does_nothing_between) {
    Controller centre = click_pad(0.1F);
    centre.reading.pad.x = 0.9F;
    run_for(&centre, 1000);
    assert_only_press(&centre, PRESS_CONFIRM, 1010);
    assert_near(centre.input.hands[HAND_LEFT].stick.x, 0, 0);

    Controller rim = click_pad(-0.8F);
    assert_near(rim.input.hands[HAND_LEFT].stick.x, -0.8, 1e-6);
    rim.reading.pad.x = 0;
    run_for(&rim, 1000);
    assert_only_press(&rim, PRESS_LEFT, 1010);
    assert_int_equal(click_pad(0.45F).input.press_count, 0);
}

static Controller hold_menu(int ms) {
    Controller controller = idle(DEVICE_SIMPLE);
    controller.reading.confirm.value = 1;
    run_for(&controller, ms);
    controller.reading.confirm.value = 0;
    run_for(&controller, 100);
    return controller;
}

TEST(the_simple_controllers_menu_confirms_if_clicked_and_only_pauses_if_held) {
    Controller clicked = hold_menu(300);
    assert_only_press(&clicked, PRESS_CONFIRM, 1010);
    Controller held = hold_menu(3000);
    assert_only_press(&held, PRESS_PAUSE, 2010);
}

TEST(a_pad_is_a_stick_only_while_its_rim_is_pressed) {
    Buttons pad_buttons = {0};
    InputFrame frame = {0};
    ControllerReading pad = {.device = DEVICE_VIVE, .pad_click.active = true, .pad = {{0, 0.9F}}};
    buttons_update(&pad_buttons, &pad, HAND_LEFT, NS_PER_S, &frame);
    assert_near(frame.hands[HAND_LEFT].stick.y, 0, 0);
    pad.pad_click.value = 1;
    buttons_update(&pad_buttons, &pad, HAND_LEFT, 2 * NS_PER_S, &frame);
    assert_near(frame.hands[HAND_LEFT].stick.y, 0.9, 1e-6);
}
