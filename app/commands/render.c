#include "app/commands/commands.h"
#include "app/png.h"
#include "app/preview.h"
#include "app/stage.h"

static bool agrees(Levels levels, Levels wanted) {
    for (size_t i = 0; i < MOST_FACTORS; i++)
        if (wanted.of[i] != NO_LEVEL && wanted.of[i] != levels.of[i])
            return false;
    return true;
}

/* The numbered step or trial; or else the first trial with the wanted levels, or any trial. */
static const Step *find_step(Call *call, const Schedule *schedule, Levels wanted) {
    size_t step = call_number(call, "step", 0);
    size_t trial = call_number(call, "trial", 0);
    if (step > schedule->count || trial > schedule->trial_count || (step && trial)) {
        error_in(&call->error, schedule->protocol->file,
                 "there are %zu steps, and %zu of them are trials", schedule->count,
                 schedule->trial_count);
        error_hint(&call->error, "give either --step or --trial, counting from 1");
        return NULL;
    }
    if (step)
        return &schedule->steps[step - 1];
    const Step *first = NULL;
    for (const Step *at = schedule->steps; at < schedule->steps + schedule->count; at++) {
        if (at->kind == STEP_TRIAL && (trial ? at->trial == trial : agrees(at->levels, wanted)))
            return at;
        if (at->kind == STEP_TRIAL && !first)
            first = at;
    }
    if (first && wanted.of[schedule->protocol->dataset_factor] == NO_LEVEL)
        return first;
    Step *exploration = ARENA_NEW(&call->arena, Step, 1);
    *exploration = preview_exploration(schedule->protocol, &call->arena);
    return exploration;
}

/* Runs the session to the wanted screen, drawing only that. */
static bool photograph(Call *call, Stage *stage, ScreenKind wanted) {
    const Screen *screen = &stage->runner->session.screen;
    for (bool there = false; !there;) {
        Frame frame;
        stage->display->begin_frame(stage->display, &frame, &call->error);
        there = screen->kind == wanted;
        frame.view_count = there;
        if (screen->kind == SCREEN_STIMULUS && !there)
            input_press(&frame.input,
                        (Press){.kind = PRESS_DONE, .time_ns = frame.input.display_ns});
        if (!stage_run_frame(stage, &frame, &call->error))
            return false;
    }
    return png_save(&stage->targets[0], call_text(call, "out"), &call->error);
}

static bool run(Call *call) {
    const Protocol *protocol = call_protocol(call);
    Levels wanted = levels_none();
    if (!protocol || !preview_choose_levels(call, protocol, &wanted))
        return false;
    Schedule schedule = schedule_make(protocol, call_number(call, "slot", 1), &call->arena);
    const Step *found = find_step(call, &schedule, wanted);
    if (!found)
        return false;
    Step step = *found;
    preview_choose_levels(call, protocol, &step.levels);
    schedule.steps = &step;
    schedule.count = 1;
    bool answer = call_text(call, "answer") != NULL;
    if (answer && step.kind != STEP_TRIAL)
        return error_set(&call->error, "--answer needs a trial, and this step is none");

    DisplayDevice *display = offscreen_display_create(
        (int)call_number(call, "width", 1600), (int)call_number(call, "height", 1200),
        call_text(call, "headset") != NULL, call->fonts, &call->error);
    if (!display)
        return false;
    Runner *runner = runner_create(
        &(RunnerDesc){&schedule, .wait_for_stimuli = true, .sink = record_sink_none()});
    Stage stage;
    bool ok = stage_start(&stage, display, runner, &call->error) &&
              photograph(call, &stage, answer ? SCREEN_ANSWER : screen_of_step(&step));
    runner_destroy(runner);
    display->destroy(display);
    return ok;
}

const Command render_command = {
    "render",
    "PROTOCOL",
    "Saves what the participant would see as a PNG. Needs no screen.",
    "render tiltmap-1 --trial 5 --condition choropleth -o trial.png",
    run,
    {{"out", "FILE.png", "where to save it", 'o', .required = true},
     {"trial", "N", "which trial, counting practice; without this, the first that fits",
      .whole = {1, MOST_TRIALS}},
     {.name = "condition", .value = "C", .help = "show it in this condition"},
     {.name = "dataset", .value = "D", .help = "show it on this dataset"},
     {"step", "N", "any step of the procedure instead, such as a question", .whole = {1, 1e9}},
     {"slot", "N", "whose schedule (default 1)", .whole = {1, 1e9}},
     {.name = "answer", .help = "the slider that follows the trial's stimulus"},
     {.name = "headset", .help = "from the eyes, as wide as a headset sees, not from a step back"},
     {"width", "PIXELS", "default 1600", .whole = {16, 8192}},
     {"height", "PIXELS", "default 1200", .whole = {16, 8192}}},
};
