#include "support/base.h"

#include "app/displays/buttons.h"
#include "app/displays/xr/lifecycle.h"
#include "base/os/clock.h"

static InputFrame update(Buttons *buttons, ControllerState state, int ms) {
    InputFrame input = {0};
    buttons_update(buttons, &state, HAND_LEFT, ms * NS_PER_MS, &input);
    return input;
}

TEST(a_press_keeps_the_runtimes_time_and_regaining_focus_is_no_press) {
    Buttons buttons = {0};
    assert_int_equal(update(&buttons, (ControllerState){.trigger = {true, true}}, 1).press_count,
                     0);
    update(&buttons, (ControllerState){.trigger = {true, false}}, 2);
    InputFrame input = update(&buttons, (ControllerState){.trigger = {true, true, 1234}}, 3);
    assert_int_equal(input.press_count, 1);
    assert_true(input.presses[0].kind == PRESS_TRIGGER && input.presses[0].time_ns == 1234);
}

TEST(a_stick_steps_once_without_chatter_and_then_repeats) {
    Buttons buttons = {0};
    size_t steps = 0;
    for (int ms = 0; ms < 400; ms += 10)
        steps += update(&buttons, (ControllerState){.stick.x = ms % 20 ? -0.55F : -0.65F}, ms)
                     .press_count;
    assert_int_equal(steps, 1);
    InputFrame input = update(&buttons, (ControllerState){.stick.x = -1}, 400);
    assert_true(input.press_count == 1 && input.presses[0].kind == PRESS_LEFT);
}

TEST(a_pad_confirms_at_its_centre_and_steps_at_its_edge) {
    static const struct {
        float x;
        PressKind kind;
    } cases[] = {{0.1F, PRESS_CONFIRM}, {0.8F, PRESS_RIGHT}, {-0.8F, PRESS_LEFT}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buttons buttons = {.last.pad_click.active = true};
        InputFrame input =
            update(&buttons, (ControllerState){.pad_click = {true, true}, .pad.x = cases[i].x}, 1);
        assert_true(input.press_count == 1 && input.presses[0].kind == cases[i].kind);
    }
}

static LifecycleAction send_event(Lifecycle *lifecycle, const void *event, size_t size) {
    XrEventDataBuffer buffer = {0};
    return lifecycle_handle_event(lifecycle, memcpy(&buffer, event, size));
}

static LifecycleAction enter_state(Lifecycle *lifecycle, XrSessionState state) {
    XrEventDataSessionStateChanged event = {XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED,
                                            .state = state};
    return send_event(lifecycle, &event, sizeof event);
}

TEST(a_session_can_stop_and_become_ready_again) {
    Lifecycle lifecycle = {0};
    for (int round = 0; round < 2; round++) {
        assert_int_equal(enter_state(&lifecycle, XR_SESSION_STATE_IDLE), LIFECYCLE_NOTHING);
        assert_int_equal(enter_state(&lifecycle, XR_SESSION_STATE_READY), LIFECYCLE_BEGIN_SESSION);
        enter_state(&lifecycle, XR_SESSION_STATE_VISIBLE);
        assert_true(lifecycle.running && !lifecycle_attending(&lifecycle));
        enter_state(&lifecycle, XR_SESSION_STATE_FOCUSED);
        assert_true(lifecycle_attending(&lifecycle));
        assert_int_equal(enter_state(&lifecycle, XR_SESSION_STATE_STOPPING), LIFECYCLE_END_SESSION);
        assert_false(lifecycle.running);
    }
    assert_int_equal(enter_state(&lifecycle, XR_SESSION_STATE_EXITING), LIFECYCLE_EXIT);
    assert_int_equal(enter_state(&lifecycle, XR_SESSION_STATE_LOSS_PENDING), LIFECYCLE_DISCONNECT);
}

TEST(a_headset_that_is_taken_off_is_not_attended_even_with_focus) {
    Lifecycle lifecycle = {.state = XR_SESSION_STATE_FOCUSED};
    PresenceEvent event = {(XrStructureType)EVENT_USER_PRESENCE, .present = XR_FALSE};
    send_event(&lifecycle, &event, sizeof event);
    assert_false(lifecycle_attending(&lifecycle));
}

TEST(recentring_counts_once_at_its_own_time_however_often_it_is_announced) {
    Lifecycle lifecycle = {0};
    XrEventDataReferenceSpaceChangePending event = {
        XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING, .changeTime = 500};
    send_event(&lifecycle, &event, sizeof event);
    send_event(&lifecycle, &event, sizeof event);
    assert_false(lifecycle_take_recentre(&lifecycle, 499));
    assert_true(lifecycle_take_recentre(&lifecycle, 500));
    assert_false(lifecycle_take_recentre(&lifecycle, 501));
}
