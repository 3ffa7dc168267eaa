#include "support/base.h"

#include "app/displays/xr/lifecycle.h"
#include "app/displays/xr/recentring.h"
#include "app/displays/xr/refresh_rate.h"
#include "base/os/clock.h"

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

/* The new origin is 1 m to the right of the old one, and has turned left by a quarter. */
static const XrPosef new_origin = {.orientation = {.y = 0.70710678F, .w = 0.70710678F},
                                   .position.x = 1};

static void announce(Recentring *recentring, XrReferenceSpaceType space, XrTime time,
                     const XrPosef *origin) {
    XrEventDataReferenceSpaceChangePending event = {
        .type = XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING,
        .referenceSpaceType = space,
        .changeTime = time,
        .poseValid = origin != NULL,
        .poseInPreviousSpace = origin ? *origin : (XrPosef){.position.x = NAN}};
    XrEventDataBuffer buffer = {0};
    recentring_handle_event(recentring, memcpy(&buffer, &event, sizeof event));
}

static InputFrame frame_with_head(Recentring *recentring, XrTime time, TrackedPose head) {
    InputFrame input = {.head = head};
    recentring_update(recentring, time, &input);
    return input;
}

static InputFrame frame_at(Recentring *recentring, XrTime time) {
    return frame_with_head(recentring, time, (TrackedPose){0});
}

TEST(recentring_counts_once_at_its_own_time_however_often_it_is_announced) {
    Recentring recentring = {.space = XR_REFERENCE_SPACE_TYPE_STAGE};
    announce(&recentring, XR_REFERENCE_SPACE_TYPE_STAGE, 500, &new_origin);
    announce(&recentring, XR_REFERENCE_SPACE_TYPE_STAGE, 500, &new_origin);
    assert_false(frame_at(&recentring, 499).recentred);
    InputFrame input = frame_at(&recentring, 500);
    assert_true(input.recentred && !input.recentring_estimated);
    assert_at(pose_point(input.recentring, xyz(0, 1.5F, -2)), 2, 1.5F, -1);
    announce(&recentring, XR_REFERENCE_SPACE_TYPE_STAGE, 500, &new_origin);
    assert_false(frame_at(&recentring, 501).recentred);
}

TEST(a_space_that_we_do_not_use_can_move_unnoticed) {
    Recentring recentring = {.space = XR_REFERENCE_SPACE_TYPE_STAGE};
    announce(&recentring, XR_REFERENCE_SPACE_TYPE_LOCAL, 500, &new_origin);
    assert_false(frame_at(&recentring, 600).recentred);
}

TEST(moves_that_fall_due_together_are_applied_in_order_however_many_there_are) {
    Recentring recentring = {.space = XR_REFERENCE_SPACE_TYPE_STAGE};
    announce(&recentring, XR_REFERENCE_SPACE_TYPE_STAGE, 1, &new_origin);
    for (XrTime time = 2; time < 22; time++)
        announce(&recentring, XR_REFERENCE_SPACE_TYPE_STAGE, time,
                 &(XrPosef){.orientation.w = 1, .position.z = 0.1F});
    assert_at(pose_point(frame_at(&recentring, 100).recentring, xyz(0, 0, -2)), 2, 0, -3);
    assert_false(frame_at(&recentring, 101).recentred);
}

TEST(a_move_of_the_local_space_allows_for_our_floor_being_below_its_origin) {
    Recentring recentring = {.space = XR_REFERENCE_SPACE_TYPE_LOCAL, .floor_y_m = -1.6F};
    XrPosef rolled = {.orientation = {.z = 0.70710678F, .w = 0.70710678F}};
    announce(&recentring, XR_REFERENCE_SPACE_TYPE_LOCAL, 1, &rolled);
    assert_at(pose_point(frame_at(&recentring, 1).recentring, xyz(0, 1.6F, 0)), 0, 1.6F, 0);
}

TEST(an_unknown_move_is_estimated_from_the_head_even_if_it_is_announced_late) {
    Recentring recentring = {.space = XR_REFERENCE_SPACE_TYPE_STAGE};
    TrackedPose before = {pose_at(xyz(0, 1.5F, 0), 0, -20), POSE_TRACKED};
    TrackedPose after = {pose_at(xyz(0, 1.5F, -1), -90, -25), POSE_TRACKED};
    frame_with_head(&recentring, 490, before);
    frame_with_head(&recentring, 510, after);
    announce(&recentring, XR_REFERENCE_SPACE_TYPE_STAGE, 500, NULL);
    InputFrame input = frame_with_head(&recentring, 530, after);
    assert_true(input.recentred && input.recentring_estimated);
    assert_at(pose_point(input.recentring, xyz(0, 1.5F, -2)), 2, 1.5F, -1);

    announce(&recentring, XR_REFERENCE_SPACE_TYPE_STAGE, 600, NULL);
    assert_at(pose_point(frame_at(&recentring, 600).recentring, xyz(1, 2, 3)), 1, 2, 3);
}

/* Returns the rate after so many frames whose predicted period is that of `predicted_hz`. */
static double rate_after(RefreshRate *rate, int frames, double predicted_hz) {
    static int64_t now_ns;
    for (int i = 0; i < frames; i++) {
        now_ns += ns_from_s(1 / predicted_hz);
        refresh_rate_update(rate, ns_from_s(1 / predicted_hz), now_ns);
    }
    return rate->period_ns > 0 ? 1 / s_from_ns(rate->period_ns) : 0;
}

TEST(the_rate_never_comes_from_the_first_frames_placeholder) {
    RefreshRate rate = {0};
    assert_near(rate_after(&rate, 50, 62.5), 0, 0);
    assert_near(rate_after(&rate, 5, 60), 60, 1e-3);
    refresh_rate_restart(&rate);
    assert_near(rate_after(&rate, 50, 62.5), 60, 1e-3);
    assert_near(rate_after(&(RefreshRate){.reported_hz = 90}, 50, 62.5), 90, 1e-3);
}

TEST(a_change_of_rate_is_followed_but_jitter_and_throttling_are_not) {
    RefreshRate rate = {0};
    assert_near(rate_after(&rate, 300, 120), 120, 1e-3);
    assert_near(rate_after(&rate, 20, 119), 120, 1e-3);
    assert_near(rate_after(&rate, 20, 60), 120, 1e-3);
    assert_near(rate_after(&rate, 20, 40), 120, 1e-3);
    assert_near(rate_after(&rate, 1, 100), 120, 1e-3);
    assert_near(rate_after(&rate, 3, 72), 72, 1e-3);
    assert_near(rate_after(&rate, 3, 144), 144, 1e-3);
}

TEST(a_reported_rate_counts_at_once_if_the_frames_agree_with_it) {
    RefreshRate rate = {.reported_hz = 120};
    assert_near(rate_after(&rate, 200, 60), 120, 1e-3);
    rate.reported_hz = 60;
    assert_near(rate_after(&rate, 1, 60), 60, 1e-3);
    assert_near(rate_after(&rate, 3, 90), 90, 1e-3);
}
