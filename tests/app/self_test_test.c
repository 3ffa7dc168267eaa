/* The self-test's findings, for a scripted wearer of an off-screen display with planted faults. */
#include "support/app.h"

#include "app/commands/command_line.h"
#include "app/self_test/self_test.h"
#include "base/os/clock.h"

enum { SIDE_PIXELS = 160 };

typedef struct {
    bool no_left_controller, reversed_stick, frozen_head, crushed_blacks;
    float floor_m;
    size_t lose_every, drop_every; /* frames; 0 for never */
} Faults;

static struct {
    FrameStatus (*begin_frame)(DisplayDevice *self, DisplayFrame *out_frame, Error *error);
    Guide guide;
    Faults faults;
    size_t frames;
    int64_t now_ns;
} rig;

static void press(InputFrame *input, PressKind kind, Hand hand, double value) {
    input_press(input,
                (Press){.kind = kind, .hand = hand, .time_ns = input->display_ns, .value = value});
}

static void use_control(const Screen *screen, InputFrame *input) {
    static const struct {
        const char *word;
        PressKind kind;
    } controls[] = {{"trigger", PRESS_TRIGGER}, {"A button", PRESS_CONFIRM}, {"B.", PRESS_PAUSE},
                    {"left", PRESS_LEFT},       {"right", PRESS_RIGHT},      {"up", PRESS_UP},
                    {"down", PRESS_DOWN}};
    Hand hand = strstr(screen->title, "Left") ? HAND_LEFT : HAND_RIGHT;
    for (size_t i = 0; i < COUNT_OF(controls); i++) {
        PressKind kind = controls[i].kind;
        if (rig.faults.reversed_stick && hand == HAND_RIGHT &&
            (kind == PRESS_UP || kind == PRESS_DOWN))
            kind = kind == PRESS_UP ? PRESS_DOWN : PRESS_UP;
        if (strstr(screen->text, controls[i].word))
            press(input, kind, hand, 0);
    }
}

/* Counts the runs of one grey along the row of the picture that goes through the band. */
static size_t count_squares(const View *view, int grey) {
    const Panel *panel = &rig.guide.loop.panel;
    Vec3 middle = pose_point(pose_inverse(view->pose),
                             pose_point(panel->pose, xyz(0, panel->half_height + 0.1F, 0)));
    int row = (int)((view->tan_up - middle.y / -middle.z) / (view->tan_up - view->tan_down) *
                    SIDE_PIXELS);
    Arena scratch = {0};
    const uint8_t *pixels =
        target_read(&rig.guide.loop.targets[0], &scratch) + 3 * SIDE_PIXELS * row;
    size_t runs = 0;
    for (size_t x = 1; x + 1 < SIDE_PIXELS; x++)
        runs += abs(pixels[3 * x] - grey) > 1 && abs(pixels[3 * (x + 1)] - grey) <= 1 &&
                x + 2 < SIDE_PIXELS && abs(pixels[3 * (x + 2)] - grey) <= 1;
    arena_clear(&scratch);
    return runs;
}

static void answer(const Screen *screen, DisplayFrame *frame) {
    size_t option = screen->form.option_count - 1; /* the digits are too small for this display */
    if (strstr(screen->text, "white"))
        option = count_squares(&frame->views[0], 0xEE) - 1;
    else if (strstr(screen->text, "black") && !rig.faults.crushed_blacks)
        option = count_squares(&frame->views[0], 0x11) - 1;
    press(&frame->input, PRESS_PICK, HAND_RIGHT, (double)option);
    press(&frame->input, PRESS_CONFIRM, HAND_RIGHT, 0);
}

static FrameStatus begin_frame(DisplayDevice *self, DisplayFrame *frame, Error *failure) {
    const Faults *faults = &rig.faults;
    rig.begin_frame(self, frame, failure);
    InputFrame *input = &frame->input;
    input->period_ns = NS_PER_S / 4;
    self->station.refresh_hz = 4;
    rig.frames++;
    rig.now_ns +=
        input->period_ns * (faults->drop_every && rig.frames % faults->drop_every == 0 ? 2 : 1);
    input->display_ns = rig.now_ns;
    const Screen *screen = &rig.guide.loop.waiting_screen;
    float sway_m = text_equal(screen->title, "Tracking") ? 0.2F * (float)(rig.frames % 2) : 0;
    input->head.pose.position.x += faults->frozen_head ? 0 : sway_m;
    for (Hand hand = faults->no_left_controller ? HAND_RIGHT : HAND_LEFT; hand < HAND_COUNT;
         hand++) {
        bool lost = hand == HAND_LEFT && faults->lose_every && rig.frames % faults->lose_every == 0;
        TrackedPose pose = {.pose = pose_at(xyz(sway_m, faults->floor_m + 0.03F, 0), 0, -90),
                            .flags = lost ? POSE_VALID : POSE_TRACKED};
        input->hands[hand] = (HandInput){.device = DEVICE_INDEX, .grip = pose, .aim = pose};
    }
    if (strstr(screen->title, "controller"))
        use_control(screen, input);
    else if (strstr(screen->text, "Lay a controller"))
        press(input, PRESS_TRIGGER, HAND_RIGHT, 0);
    else if (screen->kind == SCREEN_QUESTION && rig.guide.shown_s > 0.6)
        answer(screen, frame);
    /* Drawing is slow, and only the later parts need it. */
    if (screen->kind != SCREEN_QUESTION && !text_equal(screen->title, "Scenes"))
        frame->view_count = 0;
    return FRAME_READY;
}

static const char protocol_text[] =
    "vistrial: 1\ndatasets: {us: {builtin: us-states}}\nconditions: {secret: {vis: choropleth}}\n"
    "procedure: [block: {task: {kind: region, time_limit_s: 3}}]\n";

static void run_with(Faults faults) {
    Fonts *fonts = fonts_create(error);
    DisplayDevice *display = offscreen_display_create(SIDE_PIXELS, SIDE_PIXELS, true, fonts, error);
    assert_ok(display != NULL);
    Catalogue catalogue = catalogue_make(NULL, arena);
    const Protocol *protocol =
        protocol_parse(protocol_text, "p.yaml", &catalogue, arena, &(Problems){.arena = arena});
    assert_ok(protocol != NULL);
    display->station.gpu = "A scripted GPU";
    rig.begin_frame = display->begin_frame;
    rig.faults = faults;
    rig.now_ns = NS_PER_S;
    display->begin_frame = begin_frame;
    self_test_open(&rig.guide, display, NULL, 7, arena);
    self_test_run(&rig.guide, protocol);
    assert_int_equal(rig.guide.status, FRAME_READY);
    display->destroy(display);
    fonts_destroy(fonts);
}

/* The findings of one check, each as its grade and its text. */
static const char *found(const char *check) {
    Text text = text_start(arena);
    for (const cJSON *row = result_rows(rig.guide.findings.json, "findings"); row; row = row->next)
        if (text_equal(result_text(row, "check"), check))
            text_add(&text, "%s: %s\n", result_text(row, "grade"), result_text(row, "text"));
    return text.chars;
}

TEST(a_sound_station_has_no_problem_and_its_results_name_nothing_of_the_study) {
    run_with((Faults){0});
    assert_string_equal(found("controls"), "ok: All 7 controls of the left controller work.\n"
                                           "ok: All 7 controls of the right controller work.\n");
    assert_null(strstr(found("tracking"), "problem"));
    assert_string_equal(found("floor"), "ok: The floor is at the right height.\n");
    assert_string_equal(found("greys"), "ok: Both ends of the grey ramp can be seen.\n");
    assert_contains(found("text"), "warning: The study's smallest text");
    assert_contains(found("scene"), "dropped 0.0% of frames");
    char *json = cJSON_Print(rig.guide.findings.json);
    assert_null(strstr(json, "secret"));
    cJSON_free(json);
    findings_destroy(&rig.guide.findings);
}

TEST(each_planted_fault_is_found) {
    run_with((Faults){.reversed_stick = true,
                      .frozen_head = true,
                      .crushed_blacks = true,
                      .floor_m = -0.43F,
                      .lose_every = 2,
                      .drop_every = 1});
    static const char *const expected[][2] = {
        {"controls", "problem: These controls of the right controller never arrived: up, down."},
        {"tracking", "problem: The headset did not move"},
        {"tracking", "problem: The left controller was tracked in only 50% of frames"},
        {"tracking", "ok: The right controller is tracked"},
        {"floor", "problem: A controller on the floor was 40 cm below"},
        {"greys", "problem: The darkest steps"},
        {"scene", "dropped 50.0% of frames"}};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_contains(found(expected[i][0]), expected[i][1]);
    assert_string_equal(findings_verdict(&rig.guide.findings),
                        "This station is not ready for the study.");
    findings_destroy(&rig.guide.findings);
}

TEST(one_controller_is_enough_for_a_study_that_needs_one_hand) {
    run_with((Faults){.no_left_controller = true});
    assert_contains(found("controls"), "warning: No left controller was seen");
    assert_null(strstr(found("tracking"), "left"));
    findings_destroy(&rig.guide.findings);
}
