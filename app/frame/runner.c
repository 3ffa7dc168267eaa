#include "app/frame/runner.h"

/* Room for the state of any bundled vis, so that it does not grow in the middle of a trial. */
enum { USUAL_OBJECTS = 64, USUAL_SCALARS = 512 };

static const Trial *take_trial(void *self, size_t step) {
    Runner *runner = self;
    return prefetch_take(runner->prefetch, step, runner->wait_for_stimuli);
}

Runner *runner_create(const RunnerDesc *desc) {
    Arena arena = {0};
    Runner *runner = ARENA_NEW(&arena, Runner, 1);
    runner->arena = arena;
    runner->prefetch = prefetch_create(desc->schedule, desc->vis_settings);
    runner->wait_for_stimuli = desc->wait_for_stimuli;
    runner->instances.arena = &runner->arena;
    runner->state = (VisState){.arena = &runner->arena,
                               .objects = ARENA_NEW(&runner->arena, VisObject, USUAL_OBJECTS),
                               .scalars = ARENA_NEW(&runner->arena, VisScalar, USUAL_SCALARS)};
    session_start(&runner->session, &(SessionDesc){.schedule = desc->schedule,
                                                   .first_step = desc->first_step,
                                                   .resumed = desc->resumed,
                                                   .trials = {.take = take_trial, .self = runner},
                                                   .sink = desc->sink,
                                                   .frontier = desc->frontier,
                                                   .unbroken = desc->unbroken});
    return runner;
}

void runner_destroy(Runner *runner) {
    if (!runner)
        return;
    prefetch_destroy(runner->prefetch);
    Arena arena = runner->arena;
    arena_clear(&arena);
}

static void show_vis(Runner *runner) {
    const Screen *screen = &runner->session.screen;
    runner->vis = NULL;
    if (!screen->shows_vis)
        return;
    runner->vis = screen->trial->vis;
    runner->instance = vis_instance(&runner->instances, runner->vis);
    runner->shown = screen->trial->stimulus;
    runner->shown.revealed = screen->kind == SCREEN_FEEDBACK;
    runner->shown.answer = screen->answer;
    runner->vis->show(runner->instance, &screen->trial->vis_settings, &runner->shown,
                      screen->anchor);
    runner->top_point = runner->vis->top_point(runner->instance);
}

bool runner_update(Runner *runner, const InputFrame *input, OutputFrame *output, Error *error) {
    const Screen *screen = &runner->session.screen;
    session_update(&runner->session, input);
    if (screen->showing != runner->showing) {
        /* This frame's presses were for the screen before, and a vibration confirms that they
         * worked. */
        show_vis(runner);
        for (size_t i = 0; i < input->press_count; i++)
            output->vibration[input->presses[i].hand] = 0.6F;
    } else if (runner->vis && input->attending) {
        output->sound = runner->vis->sound;
        runner->vis->update(runner->instance, input, output);
    }
    runner->showing = screen->showing;
    if (runner->vis) {
        vis_state_clear(&runner->state);
        runner->vis->state(runner->instance, &runner->state);
        session_observe(&runner->session, input, &runner->state);
    }
    return screen->kind != SCREEN_BLANK || !prefetch_failed(runner->prefetch, error);
}
