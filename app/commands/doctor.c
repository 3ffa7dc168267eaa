#include "app/commands/commands.h"
#include "app/displays/display.h"
#include "app/displays/xr/runtime.h"
#include "app/self_test/self_test.h"
#include "base/os/clock.h"
#include "study/session/frame_gap.h"

static const double controller_timeout_s = 5;

static void print_display(const char *what, DisplayDevice *display, const Error *error) {
    if (!display) {
        printf("%s: no, %s\n  hint: %s\n", what, error->cause, error->hint);
        return;
    }
    printf("%s: yes, drawn by %s\n", what, display->station.gpu);
    if (gpu_is_software(display->station.gpu))
        puts("  hint: that is software, which is too slow for a headset; install the GPU's driver");
    display->destroy(display);
}

/* A runtime names its controllers only once frames are being shown. */
static void print_controllers(DisplayDevice *display) {
    DisplayFrame frame = {0};
    const HandInput *hands = frame.input.hands;
    int64_t end_ns = clock_now_ns() + ns_from_s(controller_timeout_s);
    Error error;
    while (clock_now_ns() < end_ns &&
           !(pose_is_valid(hands[HAND_LEFT].grip) && pose_is_valid(hands[HAND_RIGHT].grip)) &&
           display->begin_frame(display, &frame, &error) == FRAME_READY) {
        frame.view_count = 0;
        display->end_frame(display, &frame, &(OutputFrame){0}, &error);
    }
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        if (pose_is_valid(hands[hand].grip))
            printf("%s controller: yes, %s\n", hand_name(hand), device_name(hands[hand].device));
        else
            printf("%s controller: no\n  hint: %s\n", hand_name(hand),
                   frame.input.attending
                       ? "switch it on, and hold it in front of the headset"
                       : "put the headset on, since controllers are reported only then");
    }
}

static void print_headset(CommandContext *context) {
    Error error;
    HeadsetRuntime runtime;
    runtime_silence_loader();
    bool connected = runtime_connect(&runtime, &error);
    printf("runtime: %s%s\n", *runtime.name ? "yes, " : "no, ",
           *runtime.name ? runtime.name : error.cause);
    if (!*runtime.name)
        puts(os_xr_runtime_instructions);
    if (!connected) {
        printf("headset: no\n  hint: %s; `--display desktop` works without one\n",
               *runtime.name ? "connect it, and start the runtime again"
                             : "it needs a runtime first");
        return;
    }
    runtime_disconnect(&runtime);
    DisplayDevice *display = xr_display_create("vistrial doctor", context->fonts, &error);
    if (!display) {
        printf("headset: no, %s is there, but %s\n  hint: %s\n", runtime.headset, error.cause,
               error.hint);
        return;
    }
    printf("headset: yes, %s at %.0f Hz\n", runtime.headset, display->station.refresh_hz);
    print_controllers(display);
    print_display("gpu", display, &error);
}

static bool check_in_headset(CommandContext *context, const Protocol *protocol, NewFile *file) {
    DisplayDevice *display = xr_display_create("vistrial doctor", context->fonts, &context->error);
    if (!display) {
        file_abandon(file);
        return error_hint(&context->error, "this check needs a headset; `vistrial doctor`, with no "
                                           "protocol, says what is missing");
    }
    fputs("Put the headset on, and follow its instructions. They are repeated here.\n", stderr);
    Guide guide;
    self_test_open(&guide, display, stderr, (uint64_t)clock_utc_ns(), &context->arena);
    self_test_run(&guide, protocol);
    display->destroy(display);
    if (guide.status == FRAME_FAILED)
        error_print(&guide.error, stderr);
    printf("\n%s\n%s\n", findings_list(&guide.findings), findings_verdict(&guide.findings));
    findings_write(&guide.findings, file->stream);
    findings_destroy(&guide.findings);
    if (!file_finish(file, &context->error))
        return false;
    printf("The results are in %s, which holds no personal data.\n", file->path);
    if (guide.findings.worst < GRADE_PROBLEM)
        return true;
    error_set(&context->error, "the check found a problem");
    return error_hint(&context->error, "deal with it, and run the check again");
}

/* The file is opened first, so that nobody goes through the check and then cannot keep it. */
static bool check_protocol(CommandContext *context) {
    const Protocol *protocol = command_protocol(context);
    const char *path = command_option(context, "out");
    path = path ? path : "vistrial-doctor.json";
    if (!protocol)
        return false;
    if (!text_ends_with(path, ".json")) {
        error_in(&context->error, path, "the results are JSON, and this name does not say so");
        return error_hint(&context->error, "give a name that ends in .json");
    }
    NewFile file;
    return file_start(path, &context->arena, &file, &context->error) &&
           check_in_headset(context, protocol, &file);
}

static bool run(CommandContext *context) {
    if (context->operands.count > 0)
        return check_protocol(context);
    if (command_option(context, "out")) {
        context->misused = true;
        return error_set(&context->error, "--out needs a PROTOCOL to check");
    }
    if (!command_fonts(context))
        return false;
    Error error;
    print_headset(context);
    print_display("window", desktop_display_create("vistrial doctor", context->fonts, &error),
                  &error);
    print_display("pictures", offscreen_display_create(16, 16, false, context->fonts, &error),
                  &error);
    return true;
}

const Command doctor_command = {
    .name = "doctor",
    .operand = "[PROTOCOL]",
    .summary =
        "Says what this computer lacks for a headset. With a protocol, it guides you through a "
        "check of that study in the headset.",
    .example = "doctor tiltmap-1",
    .run = run,
    .options = {{.name = "out",
                 .value = "FILE.json",
                 .help = "for the results (default: vistrial-doctor.json)",
                 .letter = 'o'}},
};
