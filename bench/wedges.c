/* Times the drawing of one eye, rasterising included, in a protocol's first two conditions: wedges,
 * and one world at a time. Each world takes its turn in the second. Prints milliseconds as JSON. */
#include "app/command.h"
#include "app/display.h"
#include "app/preview.h"
#include "app/room.h"
#include "base/clock.h"
#include "data/forest.h"
#include "vis/vis.h"

#include <gsl/gsl_statistics_double.h>

enum { EYE_PIXELS = 800, ROUNDS = 5, CONDITIONS = 2 };

typedef struct {
    const VisKind *kind;
    void *self;
    double ms[ROUNDS];
} Subject;

static double draw_ms(Subject *subject, Graphics *graphics, float turn_deg) {
    static Target target;
    Pose head = pose_at(xyz(0, STANDING_EYES_M, 0), -turn_deg, 0);
    View view = {pose_compose(head, pose_at(xyz(0.032F, 0, 0), 0, 0)),
                 -1.3F,
                 1.3F,
                 -1.3F,
                 1.3F,
                 EYE_PIXELS,
                 EYE_PIXELS};
    InputFrame next = {.attending = true, .head = {head, POSE_TRACKED}};
    input_press(&next, (Press){PRESS_RIGHT, HAND_RIGHT});
    subject->kind->update(subject->self, &next, &(Haptics){0});
    int64_t start_ns = clock_now_ns();
    subject->kind->prepare(subject->self, graphics, head.position);
    room_begin(&target, graphics, &view);
    subject->kind->draw_behind(subject->self);
    subject->kind->draw(subject->self);
    target_resolve(&target);
    glFinish();
    return 1000 * s_from_ns(clock_now_ns() - start_ns);
}

/* The two take turns, so that both meet the same machine. */
static void measure(Subject *subjects, Graphics *graphics, float turn_deg) {
    for (size_t round = 0; round < ROUNDS; round++) {
        subjects[0].ms[round] = subjects[1].ms[round] = 0;
        for (size_t i = 0; i < CONDITIONS * MOST_WORLDS; i++)
            subjects[i % CONDITIONS].ms[round] +=
                draw_ms(&subjects[i % CONDITIONS], graphics, turn_deg) / MOST_WORLDS;
    }
    printf("{\"turn_deg\": %g, \"wedges\": %.2f, \"one\": %.2f}", turn_deg,
           gsl_stats_median(subjects[0].ms, 1, ROUNDS),
           gsl_stats_median(subjects[1].ms, 1, ROUNDS));
}

static bool run(Call *call) {
    const Protocol *protocol = call_protocol(call);
    DisplayDevice *display =
        protocol ? offscreen_display_create(EYE_PIXELS, EYE_PIXELS, true, call->fonts, &call->error)
                 : NULL;
    if (!display)
        return false;
    Step step = preview_exploration(protocol, &call->arena);
    Stimulus stimulus = stimulus_of_dataset(step_dataset(protocol, &step), &call->arena);
    Subject subjects[CONDITIONS];
    for (size_t i = 0; i < CONDITIONS; i++) {
        step.levels.of[protocol->condition_factor] = (uint16_t)i;
        Settings settings = step_vis_settings(protocol, &step);
        const VisKind *kind = vis_kind_at(vis_kind_index(settings.schema));
        subjects[i] = (Subject){kind, kind->create(&call->arena)};
        kind->show(subjects[i].self, &settings, &stimulus,
                   pose_at(xyz(0, STANDING_EYES_M, 0), 0, 0));
        draw_ms(&subjects[i], display->graphics, 0); /* compiles the shaders */
    }
    printf("[");
    measure(subjects, display->graphics, 0);
    printf(", ");
    measure(subjects, display->graphics, 30);
    printf("]\n");
    bool ok = graphics_check(display->graphics, &call->error);
    display->destroy(display);
    return ok;
}

int main(int count, char **arguments) {
    static const Command command = {"wedges", "PROTOCOL", "Times wedges against one world.", "",
                                    run};
    return command_main(&command, count, arguments);
}
