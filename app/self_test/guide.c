#include "app/self_test/guide.h"

#include "base/os/clock.h"

#include <assert.h>

static const double answer_within_s = 30;

void guide_say(Guide *guide, const char *title, const char *text) {
    Screen *screen = &guide->loop.waiting_screen;
    screen->kind = SCREEN_WAITING;
    screen->title = title;
    screen->text = text;
    screen->since_ns = guide->frame.input.display_ns;
    screen->revision++;
    guide->shown_s = 0;
    if (guide->transcript && guide->status == FRAME_READY)
        fprintf(guide->transcript, "%s: %s\n", title, text);
}

bool guide_next_frame(Guide *guide) {
    if (guide->status != FRAME_READY)
        return false;
    DisplayDevice *display = guide->loop.display;
    InputFrame *input = &guide->frame.input;
    bool was_attending = input->attending;
    int64_t before_ns = input->display_ns;
    guide->status = display->begin_frame(display, &guide->frame, &guide->error);
    if (guide->status == FRAME_READY &&
        !frame_loop_run_frame(&guide->loop, &guide->frame, &guide->error))
        guide->status = FRAME_FAILED;
    guide->frame_s =
        was_attending && input->attending ? s_from_ns(input->display_ns - before_ns) : 0;
    guide->shown_s += guide->frame_s;
    return guide->status == FRAME_READY;
}

void guide_tell(Guide *guide, const char *title, const char *text, double duration_s) {
    guide_say(guide, title, text);
    while (guide->shown_s < duration_s)
        if (!guide_next_frame(guide))
            return;
}

const Press *guide_press(const Guide *guide, PressKind kind, Hand hand) {
    const InputFrame *input = &guide->frame.input;
    for (const Press *press = input->presses; press < input->presses + input->press_count; press++)
        if (press->kind == kind && press->hand == hand && !press->by_key)
            return press;
    return NULL;
}

static void draw_pattern(Guide *guide, TestPattern pattern) {
    static const float gap_m = 0.02F;
    const Panel *panel = &guide->loop.panel;
    Sketch *sketch = &guide->loop.beside_panel;
    sketch_begin(sketch, guide->loop.display->graphics);
    if (!pattern.draw || !panel->laid_out)
        return;
    sketch->plane = pose_compose(panel->pose, pose_at(xyz(0, panel->half_height + gap_m, 0), 0, 0));
    pattern.draw(sketch,
                 glms_vec3_distance(sketch->plane.position, guide->frame.input.head.pose.position),
                 pattern.context);
}

size_t guide_ask(Guide *guide, const char *title, const char *text, Names options,
                 TestPattern pattern) {
    assert(options.count >= 2);
    Screen *screen = &guide->loop.waiting_screen;
    guide_say(guide, title, text);
    screen->kind = SCREEN_QUESTION;
    form_start_trial(&screen->form, &(Response){.kind = RESPONSE_CHOICE, .options = options});
    bool answered = false;
    while (!answered && guide->shown_s < answer_within_s && guide_next_frame(guide)) {
        draw_pattern(guide, pattern);
        const InputFrame *input = &guide->frame.input;
        for (size_t i = 0; i < input->press_count && !answered; i++) {
            answered = form_press(&screen->form, &input->presses[i]);
            screen->revision++;
        }
    }
    draw_pattern(guide, (TestPattern){0});
    return answered ? screen->form.cursor : NOT_FOUND;
}
