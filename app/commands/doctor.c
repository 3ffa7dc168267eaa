#include "app/commands/commands.h"
#include "app/display.h"
#include "app/displays/xr/runtime.h"

static void print_missing(const char *what, const Error *error) {
    printf("%s: no, %s\n  hint: %s\n", what, error->cause, error->hint);
}

static void print_display(const char *what, DisplayDevice *display, const Error *error) {
    if (!display) {
        print_missing(what, error);
        return;
    }
    printf("%s: yes, drawn by %s\n", what, display->station.gpu);
    display->destroy(display);
}

static bool run(Call *call) {
    if (!call_fonts(call))
        return false;
    Error error;
    Runtime runtime;
    if (runtime_connect(&runtime, &error))
        printf("headset: yes, %s through %s\n", runtime.headset, runtime.name);
    else
        print_missing("headset", &error);
    runtime_disconnect(&runtime);
    print_display("window", desktop_display_create("vistrial doctor", call->fonts, &error), &error);
    print_display("pictures", offscreen_display_create(16, 16, false, call->fonts, &error), &error);
    return true;
}

const Command doctor_command = {
    "doctor", NULL, "Says whether this machine has a headset, a window and off-screen drawing.",
    "doctor", run,  {{0}},
};
