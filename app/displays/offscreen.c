#include "app/displays/offscreen.h"

#include "app/displays/monitor_view.h"
#include "base/os/clock.h"
#include "base/os/display/offscreen_context.h"

#include <assert.h>

typedef struct {
    DisplayDevice display;
    Arena arena;
    OsOffscreenContext *context;
    View view;
    int64_t now_ns;
} Offscreen;

static FrameStatus begin_frame(DisplayDevice *self, DisplayFrame *out_frame, Error *error) {
    (void)error;
    Offscreen *offscreen = (Offscreen *)self;
    int64_t period_ns = ns_from_s(1 / self->station.refresh_hz);
    offscreen->now_ns += period_ns;
    *out_frame = (DisplayFrame){
        .input = {.display_ns = offscreen->now_ns,
                  .period_ns = period_ns,
                  .attending = true,
                  .head = {.pose = offscreen->view.pose, .flags = POSE_TRACKED}},
        .views = {offscreen->view},
        .view_count = 1,
    };
    return FRAME_READY;
}

static bool present(DisplayDevice *self, size_t view, const RenderTarget *picture, Error *error) {
    (void)self, (void)view, (void)picture, (void)error;
    return true;
}

static bool end_frame(DisplayDevice *self, const DisplayFrame *frame, const OutputFrame *output,
                      Error *error) {
    (void)frame, (void)output;
    glFlush();
    return graphics_check(self->graphics, error);
}

static void destroy(DisplayDevice *self) {
    Offscreen *offscreen = (Offscreen *)self;
    graphics_destroy(self->graphics);
    os_offscreen_context_destroy(offscreen->context);
    Arena arena = offscreen->arena;
    arena_clear(&arena);
}

DisplayDevice *offscreen_display_create(int width, int height, bool headset, Fonts *fonts,
                                        Error *error) {
    static const float eye_tangent = 1.3F; /* 105 degrees */
    assert(width > 0 && height > 0);
    Arena arena = {0};
    Offscreen *offscreen = ARENA_NEW(&arena, Offscreen, 1);
    *offscreen = (Offscreen){.display = {.begin_frame = begin_frame,
                                         .present = present,
                                         .end_frame = end_frame,
                                         .destroy = destroy},
                             .arena = arena,
                             .now_ns = clock_now_ns()};
    DisplayDevice *display = &offscreen->display;
    Pose head = pose_at(xyz(0, STANDING_EYES_M, 0), 0, 0);
    float across = eye_tangent * (float)width / (float)height;
    offscreen->view = headset ? (View){.pose = head,
                                       .tan_left = -across,
                                       .tan_right = across,
                                       .tan_down = -eye_tangent,
                                       .tan_up = eye_tangent,
                                       .width = width,
                                       .height = height}
                              : monitor_view(head, width, height);
    display->stand_back_m = headset ? 0 : MONITOR_STAND_BACK_M;
    offscreen->context = os_offscreen_context_create();
    if (offscreen->context) {
        display->graphics = graphics_create(os_offscreen_gl_function, fonts, error);
    } else {
        error_set(error, "%s", os_offscreen_failure);
        error_hint(error, "%s", os_offscreen_failure_hint);
    }
    if (!display->graphics) {
        destroy(display);
        return NULL;
    }
    display->station = (Station){.display = "offscreen",
                                 .gpu = (const char *)glGetString(GL_RENDERER),
                                 .space = "virtual",
                                 .refresh_hz = 90};
    return display;
}
