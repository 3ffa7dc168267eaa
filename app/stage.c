#include "app/stage.h"

#include "app/hands.h"

#include <string.h>

enum { REHEARSED_TARGETS = 32 };

static const Program room = {"screen.vert", "room.frag"};

static void draw_room(Graphics *graphics) {
    graphics_use(graphics, &room, PASS_BACKDROP);
    graphics_draw(graphics, 3);
}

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
    target_begin(&stage->targets[0], graphics, view);
    draw_room(graphics);
    vis->draw(instance);
    target_resolve(&stage->targets[0]);
    arena_clear(&scratch);
}

bool stage_start(Stage *stage, DisplayDevice *display, Runner *runner, Error *error) {
    *stage = (Stage){.display = display, .runner = runner};
    char characters[128] = "·←→↑↓−";
    for (size_t c = '!', at = strlen(characters); c <= '~'; c++)
        characters[at++] = (char)c;
    fonts_load_text(display->graphics->fonts, characters);

    const Schedule *schedule = runner->session.desc.schedule;
    const Protocol *protocol = schedule->protocol;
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
    return graphics_check(display->graphics, error);
}

static Vec3 stand_back(const Stage *stage, const Frame *frame) {
    float distance_m = stage->runner->vis ? stage->display->stand_back_m : 0;
    return glms_vec3_scale(pose_forward(pose_levelled(frame->input.head.pose)), -distance_m);
}

static bool draw_views(Stage *stage, Frame *frame, Error *error) {
    const Runner *runner = stage->runner;
    Graphics *graphics = stage->display->graphics;
    Vec3 back = stand_back(stage, frame);
    if (runner->vis)
        panel_clear(&stage->panel, runner->summit, stage->display->stand_back_m);
    panel_prepare(&stage->panel, runner->session.desc.schedule->protocol, &runner->session.screen,
                  runner->vis, graphics);
    if (runner->vis)
        runner->vis->prepare(runner->instance, graphics,
                             glms_vec3_add(frame->input.head.pose.position, back));
    sketch_begin(&stage->hands, graphics);
    hands_sketch(&stage->hands, &frame->input, stage->panel.pointed_m);

    for (size_t i = 0; i < frame->view_count; i++) {
        View *view = &frame->views[i];
        view->pose.position = glms_vec3_add(view->pose.position, back);
        target_begin(&stage->targets[i], graphics, view);
        draw_room(graphics);
        if (stage->in_place_of_panel)
            sketch_draw(stage->in_place_of_panel);
        else
            panel_draw(&stage->panel);
        sketch_draw(&stage->hands);
        if (runner->vis)
            runner->vis->draw(runner->instance);
        target_resolve(&stage->targets[i]);
        if (!stage->display->present(stage->display, i, &stage->targets[i], error))
            return false;
    }
    return true;
}

bool stage_run_frame(Stage *stage, Frame *frame, Error *error) {
    const Screen *screen = &stage->runner->session.screen;
    Haptics haptics = {0};
    for (Hand hand = 0; hand < HAND_COUNT; hand++) { /* a mouse points from where the camera is */
        Pose *aim = &frame->input.hands[hand].aim.pose;
        aim->position = glms_vec3_add(aim->position, stand_back(stage, frame));
    }
    panel_point(&stage->panel, screen, &frame->input, &haptics);
    if (!runner_update(stage->runner, &frame->input, &haptics, error) ||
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
