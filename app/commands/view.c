#include "app/commands/commands.h"
#include "app/preview.h"
#include "app/stage.h"

static bool explore(DisplayDevice *display, const Schedule *schedule, Error *error) {
    Runner *runner = runner_create(&(RunnerDesc){.schedule = schedule, .sink = record_sink_none()});
    Stage stage;
    stage_open(&stage, display);
    FrameStatus status = stage_start(&stage, runner, error) ? FRAME_READY : FRAME_FAILED;
    while (status == FRAME_READY && runner->session.screen.kind != SCREEN_END)
        status = stage_next_frame(&stage, error);
    runner_destroy(runner);
    return status != FRAME_FAILED;
}

static bool run(Call *call) {
    const Protocol *protocol = call_protocol(call);
    if (!protocol)
        return false;
    Step first = preview_exploration(protocol, &call->arena);
    if (!preview_choose_levels(call, protocol, &first.levels))
        return false;
    /* Without --condition, continuing leads through them all. */
    size_t count = call_text(call, "condition")
                       ? 1
                       : protocol->factors[protocol->condition_factor].levels.count;
    Schedule schedule = {protocol, 1, ARENA_NEW(&call->arena, Step, count), count, 0};
    for (size_t i = 0; i < count; i++) {
        schedule.steps[i] = first;
        schedule.steps[i].levels.of[protocol->condition_factor] += (uint16_t)i;
    }
    DisplayDevice *display =
        display_create(call_text(call, "display"), protocol->title, call->fonts, &call->error);
    if (!display)
        return false;
    bool ok = explore(display, &schedule, &call->error);
    display->destroy(display);
    return ok;
}

const Command view_command = {
    "view",
    "PROTOCOL",
    "Lets you explore a condition freely. Nothing is recorded.",
    "view tiltmap-1 --condition coloured-prism --display desktop",
    run,
    {{.name = "condition", .value = "C", .help = "which one; without this, each in turn"},
     {.name = "dataset", .value = "D", .help = "which one; without this, the first"},
     OPTION_DISPLAY},
};
