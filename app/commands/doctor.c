#include "app/commands/commands.h"
#include "app/displays/display.h"
#include "app/displays/xr/runtime.h"
#include "base/os/clock.h"

#include <string.h>

static const double controller_timeout_s = 5;

static void print_display(const char *what, DisplayDevice *display, const Error *error) {
    if (!display) {
        printf("%s: no, %s\n  hint: %s\n", what, error->cause, error->hint);
        return;
    }
    printf("%s: yes, drawn by %s\n", what, display->station.gpu);
    if (strstr(display->station.gpu, "llvmpipe") || strstr(display->station.gpu, "softpipe"))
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

static bool run(CommandContext *context) {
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
    .summary = "Says which runtime, headset, controllers and GPU there are, and what to do about "
               "any that is missing.",
    .example = "doctor",
    .run = run,
};
