#include "study/simulation/actor.h"

#include "base/clock.h"
#include "study/simulation/pace.h"

static const double between_clicks_s = 0.12;
/* No handling starts this close to the end of looking: it would not be over in time. */
static const double winding_down_s = 3.5;

Actor actor_make(const Schedule *schedule, uint64_t seed, int64_t start_ns, double frame_rate_hz,
                 Arena *arena) {
    Actor actor = {.now_ns = start_ns, .period_ns = ns_from_s(1 / frame_rate_hz)};
    /* Separate streams, so that how the body moves does not change what is answered. */
    actor.mind = mind_make(schedule->protocol,
                           random_stream(arena, seed, STREAM_SIMULATION, schedule->slot, 0));
    actor.body = body_make(random_stream(arena, seed, STREAM_SIMULATION, schedule->slot, 1));
    return actor;
}

static double mean_dwell_s(const Actor *actor, const Screen *screen) {
    Levels levels = screen->step ? screen->step->levels : levels_none();
    return pace_of_screen_s(screen->kind, screen->step,
                            mind_behaviour(&actor->mind, levels).time_s);
}

static void act(Actor *actor, const Screen *screen, InputFrame *input) {
    Press press = {.kind = PRESS_CONFIRM, .hand = HAND_RIGHT, .time_ns = input->display_ns};
    bool points = screen->kind == SCREEN_STIMULUS && screen->stimulus &&
                  screen->stimulus->response.kind == RESPONSE_POINT;
    bool has_form = points || screen->kind == SCREEN_ANSWER || screen->kind == SCREEN_QUESTION;
    if (screen->kind == SCREEN_STIMULUS && !points)
        press.kind = PRESS_TRIGGER;
    if (has_form && actor->actions == 0)
        mind_fill_in(&actor->mind, screen->step, &screen->form, actor->stimulus, input);
    else
        input_press(input, press);
    actor->actions++;
    actor->due_ns = actor->now_ns + ns_from_s(has_form ? PACE_CONFIRMING_S : between_clicks_s);
}

void actor_next_frame(Actor *actor, const Screen *screen, const VisState *vis,
                      InputFrame *out_input) {
    if (screen->showing != actor->showing && screen->kind != SCREEN_BLANK) {
        double dwell_s = mind_duration_s(&actor->mind, mean_dwell_s(actor, screen));
        actor->showing = screen->showing;
        actor->due_ns = screen->since_ns + ns_from_s(dwell_s - between_clicks_s);
        actor->actions = 0;
        if (screen->stimulus)
            actor->stimulus = screen->stimulus;
    }
    actor->now_ns += actor->period_ns;
    *out_input =
        (InputFrame){.display_ns = actor->now_ns, .period_ns = actor->period_ns, .attending = true};
    bool has_time = s_from_ns(actor->due_ns - actor->now_ns) > winding_down_s;
    double movement = screen->stimulus && has_time
                          ? mind_behaviour(&actor->mind, screen->step->levels).movement
                          : 0;
    body_move(&actor->body, screen->stimulus ? vis : NULL, movement, out_input);
    if (screen->kind != SCREEN_BLANK && actor->now_ns >= actor->due_ns &&
        body_is_at_rest(&actor->body))
        act(actor, screen, out_input);
}
