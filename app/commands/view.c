#include "app/commands/commands.h"
#include "app/commands/preview.h"
#include "app/frame/frame_loop.h"
#include "base/file.h"

/* Where the layout goes when the exploration ends. */
typedef struct {
    const Vis *vis; /* NULL if it is not to be saved */
    NewFile file;
    Text yaml;
} Saving;

/* The file is opened first, so that nobody builds a layout that then cannot be kept. */
static bool start_saving(CommandContext *context, const Protocol *protocol, const Step *step,
                         Saving *saving) {
    const char *path = command_option(context, "save");
    if (!path)
        return true;
    *saving = (Saving){.vis = step_trial(protocol, step, &context->arena).vis,
                       .yaml = text_start(&context->arena)};
    if (!saving->vis->describe) {
        error_in(&context->error, protocol->file, "the vis `%s` has no layout to save",
                 saving->vis->schema.name);
        return error_hint(&context->error, "choose another condition with --condition");
    }
    if (!file_same(path, protocol->file))
        return file_start(path, &context->arena, &saving->file, &context->error);
    error_in(&context->error, path, "the layout would replace the protocol");
    return error_hint(&context->error,
                      "save it to a file of its own, and paste it into a condition");
}

static bool finish_saving(Saving *saving, bool explored, Error *error) {
    if (!saving->vis)
        return explored;
    if (saving->yaml.length == 0) {
        file_abandon(&saving->file);
        return explored && error_set(error, "nothing was shown, so there is no layout to save");
    }
    fputs(saving->yaml.chars, saving->file.stream);
    Error later;
    return file_finish(&saving->file, explored ? error : &later) && explored;
}

static bool explore(DisplayDevice *display, const Schedule *schedule, Saving *saving,
                    Error *error) {
    Runner *runner = runner_create(&(RunnerDesc){.schedule = schedule, .sink = record_sink_none()});
    FrameLoop loop;
    frame_loop_open(&loop, display);
    FrameStatus status = frame_loop_start(&loop, runner, error) ? FRAME_READY : FRAME_FAILED;
    bool shown = false;
    while (status == FRAME_READY && runner->session.screen.kind != SCREEN_END) {
        status = frame_loop_next_frame(&loop, error);
        shown = shown || runner->vis;
    }
    if (saving->vis && shown)
        saving->vis->describe(runner->instance, &saving->yaml);
    runner_destroy(runner);
    return status != FRAME_FAILED;
}

static bool run(CommandContext *context) {
    const Protocol *protocol = command_protocol(context);
    if (!protocol)
        return false;
    Step first = preview_exploration(protocol, &context->arena);
    Saving saving = {0};
    if (!preview_choose_levels(context, protocol, &first.levels) ||
        !start_saving(context, protocol, &first, &saving))
        return false;
    /* Without --condition, continuing leads through them all. */
    size_t count = command_option(context, "condition") || saving.vis
                       ? 1
                       : protocol->factors[protocol->condition_factor].levels.count;
    Schedule schedule = {protocol, 1, ARENA_NEW(&context->arena, Step, count), count, 0};
    for (size_t i = 0; i < count; i++) {
        schedule.steps[i] = first;
        schedule.steps[i].levels.of[protocol->condition_factor] += (uint16_t)i;
    }
    const char *title = text_format(&context->arena, "vistrial: %s", protocol->title);
    DisplayDevice *display =
        display_create(command_option(context, "display"), title, context->fonts, &context->error);
    bool ok = display && explore(display, &schedule, &saving, &context->error);
    if (display)
        display->destroy(display);
    return finish_saving(&saving, ok, &context->error);
}

const Command view_command = {
    "view",
    "PROTOCOL",
    "Lets you explore a condition freely. Nothing is recorded.",
    "view tiltmap-1 --condition coloured-prism --display desktop",
    run,
    {{.name = "condition", .value = "C", .help = "which one; without this, each in turn"},
     {.name = "dataset", .value = "D", .help = "which one; without this, the first"},
     {.name = "save",
      .value = "FILE",
      .help = "write the layout there on leaving, as settings for a condition"},
     OPTION_DISPLAY},
};
