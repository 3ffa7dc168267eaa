#include "app/stage.h"

#include "app/hands.h"
#include "app/room.h"

#include <string.h>

enum { REHEARSED_TARGETS = 32 };

static void warm_vis(Stage *stage, const Settings *settings, const Dataset *dataset,
                     const View *view) {
    Graphics *graphics = stage->display->graphics;
    size_t index = vis_kind_index(settings->schema);
    const VisKind *vis = vis_kind_at(index);
    void *instance = stage->runner->instances[index];
    Arena scratch = {0};
    Stimulus stimulus = stimulus_of_dataset(dataset, &scratch);
    for (size_t i = 0; i < dataset->areas.count && i < REHEARSED_TARGETS; i++)
        stimulus.targets[i] = true;
    stimulus.marking = MARK_LEADERS;
    vis->show(instance, settings, &stimulus, view->pose);
    vis->rehearse(instance);
    vis->prepare(instance, graphics, view->pose.position);
    room_begin(&stage->targets[0], graphics, view);
    if (vis->draw_behind)
        vis->draw_behind(instance);
    vis->draw(instance);
    target_resolve(&stage->targets[0]);
    arena_clear(&scratch);
}

void stage_open(Stage *stage, DisplayDevice *display) {
    *stage = (Stage){.display = display,
                     .waiting = {SCREEN_WAITING, .title = "", .text = "",
                                 .anchor = pose_at(xyz(0, STANDING_EYES_M, 0), 0, 0)}};
    char characters[128] = "·←→↑↓−";
    for (size_t c = '!', at = strlen(characters); c <= '~'; c++)
        characters[at++] = (char)c;
    fonts_load_text(display->graphics->fonts, characters);
}

void stage_release(Stage *stage) {
    stage->runner = NULL;
    stage->panel.laid_out = false;
}

bool stage_start(Stage *stage, Runner *runner, Error *error) {
    stage->runner = runner;
    stage->panel.laid_out = stage->panel.grey_ramp = false;
    const Schedule *schedule = runner->session.desc.schedule;
    const Protocol *protocol = schedule->protocol;
    stage->display->graphics->phrases = &protocol->phrases;
    size_t datasets = protocol->factors[protocol->dataset_factor].levels.count;
    Arena scratch = {0};
    bool *warm = ARENA_NEW(&scratch, bool,
                           protocol->factors[protocol->condition_factor].levels.count *datasets);
    View view = monitor_view(pose_at(xyz(0, STANDING_EYES_M, 0), 0, 0), 64, 64);
    for (const Step *step = schedule->steps; step < schedule->steps + schedule->count; step++) {
        if (!step_shows_vis(step))
            continue;
        size_t pair = step->levels.of[protocol->condition_factor] * datasets +
                      step->levels.of[protocol->dataset_factor];
        if (!warm[pair]) {
            Settings settings = step_vis_settings(protocol, step);
            warm_vis(stage, &settings, step_dataset(protocol, step), &view);
        }
        warm[pair] = true;
    }
    arena_clear(&scratch);
    glFinish();
    return graphics_check(stage->display->graphics, error);
}

static const Screen *screen_of(const Stage *stage) {
    return stage->runner ? &stage->runner->session.screen : &stage->waiting;
}

static const VisKind *vis_of(const Stage *stage) {
    return stage->runner ? stage->runner->vis : NULL;
}

/* The waiting panel follows someone who has turned away from it, or has only now put the headset
 * on. */
static void keep_in_sight(Screen *screen, TrackedPose head) {
    Pose level = pose_levelled(head.pose);
    if (pose_is_valid(head) &&
        (glms_vec3_distance(level.position, screen->anchor.position) > 0.4F ||
         glms_vec3_dot(pose_forward(level), pose_forward(screen->anchor)) < 0.6F)) {
        screen->anchor = level;
        screen->revision++;
    }
}

static Vec3 stand_back(const Stage *stage, const Frame *frame) {
    float distance_m = vis_of(stage) ? stage->display->stand_back_m : 0;
    return glms_vec3_scale(pose_forward(pose_levelled(frame->input.head.pose)), -distance_m);
}

static bool draw_views(Stage *stage, Frame *frame, Error *error) {
    const Runner *runner = stage->runner;
    const VisKind *vis = vis_of(stage);
    Graphics *graphics = stage->display->graphics;
    Vec3 back = stand_back(stage, frame);
    if (vis)
        panel_clear(&stage->panel, runner->summit, stage->display->stand_back_m);
    panel_prepare(&stage->panel, runner ? runner->session.desc.schedule->protocol : NULL,
                  screen_of(stage), vis ? &runner->settings : NULL, graphics);
    if (vis)
        vis->prepare(runner->instance, graphics,
                     glms_vec3_add(frame->input.head.pose.position, back));
    sketch_begin(&stage->hands, graphics);
    hands_sketch(&stage->hands, &frame->input, stage->panel.pointed_m);

    for (size_t i = 0; i < frame->view_count; i++) {
        View *view = &frame->views[i];
        view->pose.position = glms_vec3_add(view->pose.position, back);
        room_begin(&stage->targets[i], graphics, view);
        if (vis && vis->draw_behind)
            vis->draw_behind(runner->instance);
        if (stage->in_place_of_panel)
            sketch_draw(stage->in_place_of_panel);
        else
            panel_draw(&stage->panel);
        sketch_draw(&stage->hands);
        if (vis)
            vis->draw(runner->instance);
        target_resolve(&stage->targets[i]);
        if (!stage->display->present(stage->display, i, &stage->targets[i], error))
            return false;
    }
    return true;
}

bool stage_run_frame(Stage *stage, Frame *frame, Error *error) {
    const Screen *screen = screen_of(stage);
    Haptics haptics = {0};
    for (Hand hand = 0; hand < HAND_COUNT; hand++) { /* a mouse points from where the camera is */
        Pose *aim = &frame->input.hands[hand].aim.pose;
        aim->position = glms_vec3_add(aim->position, stand_back(stage, frame));
    }
    stage->input = frame->input;
    if (!stage->runner)
        keep_in_sight(&stage->waiting, frame->input.head);
    panel_point(&stage->panel, screen->since_ns, &frame->input, &haptics);
    if ((stage->runner && !runner_update(stage->runner, &frame->input, &haptics, error)) ||
        (frame->view_count > 0 && !draw_views(stage, frame, error)))
        return false;
    frame->typing = screen->kind == SCREEN_QUESTION && screen->form.kind == QUESTION_FREE_TEXT;
    return stage->display->end_frame(stage->display, frame, &haptics, error);
}

FrameStatus stage_next_frame(Stage *stage, Error *error) {
    Frame frame;
    FrameStatus status = stage->display->begin_frame(stage->display, &frame, error);
    return status == FRAME_READY && !stage_run_frame(stage, &frame, error) ? FRAME_FAILED : status;
}
