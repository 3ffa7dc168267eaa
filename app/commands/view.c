#include "app/commands/commands.h"
#include "app/commands/preview.h"
#include "app/frame/frame_loop.h"
#include "base/file.h"

/* Where the layout goes when the exploration ends. */
typedef struct {
    const Vis *vis; /* NULL if it is not to be saved */
    NewFile file;
    Text yaml;
} LayoutFile;

/* The file is opened first, so that nobody builds a layout that then cannot be kept. */
static bool start_saving(CommandContext *context, const Protocol *protocol, const Step *step,
                         LayoutFile *layout) {
    const char *path = command_option(context, "save");
    if (!path)
        return true;
    *layout = (LayoutFile){.vis = step_trial(protocol, step, &context->arena).vis,
                           .yaml = text_start(&context->arena)};
    if (!layout->vis->describe) {
        error_in(&context->error, protocol->file, "the vis `%s` has no layout to save",
                 layout->vis->schema.name);
        return error_hint(&context->error, "choose another condition with --condition");
    }
    if (!file_same(path, protocol->file))
        return file_start(path, &context->arena, &layout->file, &context->error);
    error_in(&context->error, path, "the layout would replace the protocol");
    return error_hint(&context->error,
                      "save it to a file of its own, and paste it into a condition");
}

static bool finish_saving(LayoutFile *layout, bool explored, Error *error) {
    if (!layout->vis)
        return explored;
    if (layout->yaml.length == 0) {
        file_abandon(&layout->file);
        return explored && error_set(error, "nothing was shown, so there is no layout to save");
    }
    fputs(layout->yaml.chars, layout->file.stream);
    Error later;
    return file_finish(&layout->file, explored ? error : &later) && explored;
}

static bool explore(DisplayDevice *display, const Schedule *schedule, LayoutFile *layout,
                    Error *error) {
    SessionRunner *runner = session_runner_create(&(SessionRunnerDesc){
        .schedule = schedule, .sink = record_sink_none(), .offers_controls = true});
    FrameLoop loop;
    frame_loop_open(&loop, display);
    FrameStatus status = frame_loop_start(&loop, runner, error) ? FRAME_READY : FRAME_FAILED;
    bool shown = false;
    while (status == FRAME_READY && runner->session.screen.kind != SCREEN_END) {
        status = frame_loop_next_frame(&loop, error);
        shown = shown || runner->vis;
    }
    if (layout->vis && shown)
        layout->vis->describe(runner->instance, &layout->yaml);
    session_runner_destroy(runner);
    return status != FRAME_FAILED;
}

static bool run(CommandContext *context) {
    const Protocol *protocol = command_protocol(context);
    if (!protocol)
        return false;
    Step first = preview_exploration(protocol, &context->arena);
    LayoutFile layout = {0};
    if (!preview_choose_levels(context, protocol, &first.levels) ||
        !start_saving(context, protocol, &first, &layout))
        return false;
    /* Without --condition, continuing leads through them all. */
    size_t count = command_option(context, "condition") || layout.vis
                       ? 1
                       : protocol->factors[protocol->condition_factor].levels.count;
    Schedule schedule = {.protocol = protocol,
                         .slot = 1,
                         .steps = ARENA_NEW(&context->arena, Step, count),
                         .count = count};
    for (size_t i = 0; i < count; i++) {
        schedule.steps[i] = first;
        schedule.steps[i].levels.of[protocol->condition_factor] += (uint16_t)i;
    }
    const char *title = text_format(&context->arena, "vistrial: %s", protocol->title);
    DisplayDevice *display =
        display_create(command_option(context, "display"), title, context->fonts, &context->error);
    bool ok = display && explore(display, &schedule, &layout, &context->error);
    if (display)
        display->destroy(display);
    return finish_saving(&layout, ok, &context->error);
}

const Command view_command = {
    .name = "view",
    .operand = "PROTOCOL",
    .summary = "Lets you explore a condition freely. Nothing is recorded.",
    .example = "view tiltmap-1 --condition choropleth --display desktop",
    .run = run,
    .options = {{.name = "condition",
                 .value = "C",
                 .help = "which one; without this, each in turn"},
                {.name = "dataset", .value = "D", .help = "which one; without this, the first"},
                {.name = "save",
                 .value = "FILE",
                 .help = "write the layout there on leaving, as settings for a condition"},
                OPTION_DISPLAY},
};
