/* What the participant sees before and after being recentred, in every technique. */
#include "support/app.h"

#include "app/commands/command_line.h"
#include "app/frame/frame_loop.h"
#include "base/os/clock.h"
#include "study/simulation/participant.h"

enum { SIDE = 200, PIXELS = SIDE * SIDE, FRAMES_OF_HANDLING = 900 };

/* Runs some frames with an idle hand that is out of sight, and draws only the last. */
static const uint8_t *seen_from(FrameLoop *loop, Pose head, int frames) {
    while (frames-- > 0) {
        DisplayFrame frame;
        loop->display->begin_frame(loop->display, &frame, error);
        frame.input.display_ns = loop->runner->session.last_display_ns + frame.input.period_ns;
        frame.input.head.pose = frame.views[0].pose =
            pose_compose(head, pose_at(xyz(0, 0, 0), 0, -20));
        frame.input.hands[HAND_RIGHT].grip =
            (TrackedPose){pose_compose(head, pose_at(xyz(0, 0, 3), 0, 0)), POSE_TRACKED};
        frame.view_count = frames == 0;
        assert_ok(frame_loop_run_frame(loop, &frame, error));
    }
    return target_read(&loop->targets[0], arena);
}

static size_t differing_pixels(const uint8_t *a, const uint8_t *b) {
    size_t count = 0;
    for (size_t i = 0; i < PIXELS; i++)
        count += abs(a[3 * i + 1] - b[3 * i + 1]) > 40;
    return count;
}

static void handle(SessionRunner *runner) {
    SimulatedParticipant simulated = simulated_participant_make(
        runner->session.desc.schedule, 5, runner->session.last_display_ns, 90, arena);
    for (int frame = 0; frame < FRAMES_OF_HANDLING; frame++) {
        InputFrame input;
        simulated_participant_next_frame(&simulated, &runner->session.screen, &runner->state,
                                         &input);
        assert_ok(session_runner_update(runner, &input, &(OutputFrame){0}, error));
    }
}

/* Returns whether the participant's handling had changed the picture. */
static bool check_vis(DisplayDevice *display, const Vis *vis) {
    Schedule schedule = schedule_make(protocol_showing(vis), 1, arena);
    SessionRunner *runner = session_runner_create(
        &(SessionRunnerDesc){&schedule, .wait_for_stimuli = true, .sink = record_sink_none()});
    Session *session = &runner->session;
    FrameLoop loop;
    frame_loop_open(&loop, display);
    loop.runner = runner; /* frame_loop_start would also warm up, which takes long in software */
    Pose first = pose_at(xyz(0, 1.6F, 0), 0, 0);
    const uint8_t *untouched = seen_from(&loop, first, 90);
    handle(runner);
    const uint8_t *handled = seen_from(&loop, first, 90);

    Pose second = pose_at(xyz(2, 1.6F, 1), 130, 0);
    assert_true(differing_pixels(handled, seen_from(&loop, second, 1)) > PIXELS / 100);
    assert_true(session_control(session, CONTROL_RECENTRE, NULL));
    size_t recentred = differing_pixels(handled, seen_from(&loop, second, 90));

    assert_true(session_control(session, CONTROL_PAUSE, NULL));
    assert_true(session_control(session, CONTROL_RESUME, NULL));
    size_t resumed =
        differing_pixels(handled, seen_from(&loop, pose_at(xyz(-1, 1.6F, 0), -60, 0), 180));
    size_t afresh = differing_pixels(handled, untouched);
    print_message("%s: pixels that differ: %zu recentred, %zu resumed, %zu if shown afresh\n",
                  vis->schema.name, recentred, resumed, afresh);
    assert_in_range(recentred + resumed, 0, PIXELS / 1000);
    session_runner_destroy(runner);
    return afresh > PIXELS / 200;
}

TEST(a_recentring_and_a_pause_bring_the_scene_along_as_the_participant_left_it) {
    Fonts *fonts = fonts_create(error);
    DisplayDevice *display = offscreen_display_create(SIDE, SIDE, true, fonts, error);
    assert_ok(display != NULL);
    Catalogue catalogue = catalogue_make(NULL, arena);
    size_t changed = 0;
    for (size_t i = 0; i < catalogue.vis_names.count; i++)
        changed += check_vis(display, catalogue.views[i]);
    assert_true(changed >= 4); /* or the test would pass even if the scene were shown afresh */
    display->destroy(display);
    fonts_destroy(fonts);
}
