#include "app/runner.h"

static const Stimulus *take_stimulus(void *self, size_t step) {
    Runner *runner = self;
    return supply_take(runner->supply, step, runner->wait_for_stimuli);
}

Runner *runner_create(const RunnerDesc *desc) {
    Arena arena = {0};
    Runner *runner = ARENA_NEW(&arena, Runner, 1);
    runner->arena = arena;
    runner->supply = supply_create(desc->schedule);
    runner->wait_for_stimuli = desc->wait_for_stimuli;
    runner->vis_settings = desc->vis_settings;
    runner->instances = ARENA_NEW(&runner->arena, void *, vis_kind_count());
    for (size_t i = 0; i < vis_kind_count(); i++)
        runner->instances[i] = vis_kind_at(i)->create(&runner->arena);
    session_start(&runner->session, &(SessionDesc){desc->schedule,
                                                   desc->first_step,
                                                   desc->resumed,
                                                   {take_stimulus, runner},
                                                   desc->sink,
                                                   desc->frontier,
                                                   desc->unbroken});
    return runner;
}

void runner_destroy(Runner *runner) {
    if (!runner)
        return;
    supply_destroy(runner->supply);
    Arena arena = runner->arena;
    arena_clear(&arena);
}

static void show_vis(Runner *runner) {
    const Screen *screen = &runner->session.screen;
    runner->vis = NULL;
    if (!screen->stimulus)
        return;
    runner->settings =
        runner->vis_settings
            ? *runner->vis_settings
            : step_vis_settings(runner->session.desc.schedule->protocol, screen->step);
    size_t index = vis_kind_index(runner->settings.schema);
    runner->vis = vis_kind_at(index);
    runner->instance = runner->instances[index];
    runner->shown = *screen->stimulus;
    runner->shown.revealed = screen->kind == SCREEN_FEEDBACK;
    runner->shown.answer = screen->form.touched ? form_answer(&screen->form) : NAN;
    runner->vis->show(runner->instance, &runner->settings, &runner->shown, screen->anchor);
    runner->summit = runner->vis->summit(runner->instance);
}

bool runner_update(Runner *runner, const InputFrame *input, Haptics *haptics, Error *error) {
    const Screen *screen = &runner->session.screen;
    session_update(&runner->session, input);
    if (screen->showing != runner->showing) {
        /* This frame's presses were for the screen before, and get a buzz for having worked. */
        show_vis(runner);
        for (size_t i = 0; i < input->press_count; i++)
            haptics->amplitude[input->presses[i].hand] = 0.6F;
    } else if (runner->vis && input->attending) {
        runner->vis->update(runner->instance, input, haptics);
    }
    runner->showing = screen->showing;
    if (runner->vis) {
        runner->vis->state(runner->instance, &runner->state);
        session_observe(&runner->session, input, &runner->state);
    }
    return screen->kind != SCREEN_BLANK || !supply_failed(runner->supply, error);
}
