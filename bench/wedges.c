/* Times the drawing of one eye, rasterising included, in a protocol's first two conditions: wedges,
 * and one world at a time. Each world takes its turn in the second. Prints milliseconds as JSON. */
#include "app/commands/command_line.h"
#include "app/commands/preview.h"
#include "app/displays/display.h"
#include "app/frame/draw_room.h"
#include "base/os/clock.h"
#include "technique/vis.h"
#include "vis/wedges/study/forest_data.h"

#include <gsl/gsl_statistics_double.h>

enum { EYE_PIXELS = 800, ROUNDS = 5, CONDITIONS = 2 };

typedef struct {
    const Vis *kind;
    void *self;
    double ms[ROUNDS];
} TimedVis;

static double draw_ms(TimedVis *vis, Graphics *graphics, float turn_deg) {
    static RenderTarget target;
    Pose head = pose_at(xyz(0, STANDING_EYES_M, 0), -turn_deg, 0);
    View view = {.pose = pose_compose(head, pose_at(xyz(0.032F, 0, 0), 0, 0)),
                 .tan_left = -1.3F,
                 .tan_right = 1.3F,
                 .tan_down = -1.3F,
                 .tan_up = 1.3F,
                 .width = EYE_PIXELS,
                 .height = EYE_PIXELS};
    InputFrame next = {.attending = true, .head = {head, POSE_TRACKED}};
    input_press(&next, (Press){.kind = PRESS_RIGHT, .hand = HAND_RIGHT});
    vis->kind->update(vis->self, &next, &(OutputFrame){0});
    int64_t start_ns = clock_now_ns();
    vis->kind->prepare(vis->self, graphics, head.position);
    draw_room(&target, graphics, &view);
    vis->kind->draw_behind(vis->self);
    vis->kind->draw(vis->self);
    target_resolve(&target);
    glFinish();
    return 1000 * s_from_ns(clock_now_ns() - start_ns);
}

/* The two take turns, so that changes in the load on the machine affect both alike. */
static void measure(TimedVis *timed, Graphics *graphics, float turn_deg) {
    for (size_t round = 0; round < ROUNDS; round++) {
        timed[0].ms[round] = timed[1].ms[round] = 0;
        for (size_t i = 0; i < CONDITIONS * MAX_WORLDS; i++)
            timed[i % CONDITIONS].ms[round] +=
                draw_ms(&timed[i % CONDITIONS], graphics, turn_deg) / MAX_WORLDS;
    }
    printf("{\"turn_deg\": %g, \"wedges\": %.2f, \"one\": %.2f}", turn_deg,
           gsl_stats_median(timed[0].ms, 1, ROUNDS), gsl_stats_median(timed[1].ms, 1, ROUNDS));
}

static bool run(CommandContext *context) {
    const Protocol *protocol = command_protocol(context);
    DisplayDevice *display = protocol ? offscreen_display_create(EYE_PIXELS, EYE_PIXELS, true,
                                                                 context->fonts, &context->error)
                                      : NULL;
    if (!display)
        return false;
    Step step = preview_exploration(protocol, &context->arena);
    Trial trials[CONDITIONS];
    TimedVis timed[CONDITIONS];
    for (size_t i = 0; i < CONDITIONS; i++) {
        step.levels.of[protocol->condition_factor] = (uint16_t)i;
        trials[i] = step_trial(protocol, &step, &context->arena);
        const Vis *kind = trials[i].vis;
        timed[i] = (TimedVis){.kind = kind, .self = kind->create(&context->arena)};
        kind->show(timed[i].self, &trials[i].vis_settings, &trials[i].stimulus,
                   pose_at(xyz(0, STANDING_EYES_M, 0), 0, 0));
        draw_ms(&timed[i], display->graphics, 0); /* compiles the shaders */
    }
    printf("[");
    measure(timed, display->graphics, 0);
    printf(", ");
    measure(timed, display->graphics, 30);
    printf("]\n");
    bool ok = graphics_check(display->graphics, &context->error);
    display->destroy(display);
    return ok;
}

int main(int count, char **arguments) {
    static const Command command = {"wedges", "PROTOCOL", "Times wedges against one world.", "",
                                    run};
    return command_main(&command, count, arguments);
}
