#include "app/camera.h"

#include "app/stage.h"
#include "vis/theme.h"

static void aim(const Shot *shot, Frame *frame) {
    View *view = &frame->views[0];
    view->pose = frame->input.head.pose =
        pose_compose(view->pose, pose_at(xyz(0, 0, 0), -shot->turn_deg, 0));
    float middle = (view->tan_up + view->tan_down) / 2;
    view->tan_up = middle + (view->tan_up - middle) / shot->zoom;
    view->tan_down = middle + (view->tan_down - middle) / shot->zoom;
    view->tan_left /= shot->zoom;
    view->tan_right /= shot->zoom;
}

/* In the top left corner, and so far away that standing back does not move it. */
static void add_caption(const char *text, const View *view, Graphics *graphics, Sketch *sketch) {
    static const float far_m = 50;
    Label label = {0};
    label_set(&label, graphics->fonts, &graphics->arena, text, (LabelStyle){.bold = true});
    float size_m = far_m * (view->tan_right - view->tan_left) / 28;
    sketch_begin(sketch, graphics);
    sketch->plane = pose_compose(
        view->pose, pose_at(xyz(view->tan_left * far_m, view->tan_up * far_m, -far_m), 0, 0));
    sketch_label(sketch, &label, size_m / 2, -size_m / 4,
                 (Ink){size_m, rgb(THEME_TEXT), false, 0, 0});
}

/* Runs the session to the wanted screen, drawing only that. */
static bool run_to_screen(Stage *stage, const Shot *shot, Sketch *caption, Error *error) {
    const Screen *screen = &stage->runner->session.screen;
    for (bool there = false; !there;) {
        Frame frame;
        stage->display->begin_frame(stage->display, &frame, error);
        there = screen->kind == shot->screen;
        frame.view_count = there;
        if (there)
            aim(shot, &frame);
        else if (screen->kind == SCREEN_STIMULUS &&
                 screen->stimulus->response.kind == RESPONSE_POINT)
            return error_set(error, "this trial is answered by pointing, so no form follows it");
        else if (screen->kind == SCREEN_STIMULUS)
            input_press(&frame.input,
                        (Press){.kind = PRESS_DONE, .time_ns = frame.input.display_ns});
        if (there && shot->caption) {
            add_caption(shot->caption, &frame.views[0], stage->display->graphics, caption);
            stage->in_place_of_panel = caption;
        }
        if (!stage_run_frame(stage, &frame, error))
            return false;
    }
    return true;
}

bool camera_shoot(DisplayDevice *display, const Shot *shot, Mosaic *mosaic, size_t tile,
                  Error *error) {
    Runner *runner = runner_create(&(RunnerDesc){shot->schedule, .wait_for_stimuli = true,
                                                 .sink = record_sink_none(),
                                                 .vis_settings = shot->vis_settings});
    Stage stage;
    stage_open(&stage, display);
    Sketch caption = {0};
    bool ok = stage_start(&stage, runner, error) && run_to_screen(&stage, shot, &caption, error);
    if (ok)
        mosaic_put(mosaic, tile, &stage.targets[0]);
    runner_destroy(runner);
    return ok;
}
