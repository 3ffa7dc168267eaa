#include "app/displays/xr/headset.h"

#include "app/displays/window.h"
#include "app/displays/xr/controllers.h"
#include "app/displays/xr/frame.h"
#include "app/displays/xr/lifecycle.h"
#include "base/os/clock.h"
#include "base/os/display/window_system.h"

enum {
    IDLE_FRAME_MS = 20,
    EXIT_TIMEOUT_MS = 3000,
    WAITING_NOTICE_AFTER_MS = 3000,
    MIRROR_PERIOD_MS = 33,
    RECONNECT_PERIOD_MS = 2000
};

typedef struct {
    DisplayDevice display;
    Arena arena;
    HeadsetRuntime runtime;
    GlWindow window;
    HeadsetSession session;
    Lifecycle lifecycle;
    Controllers controllers;
    Swapchains swapchains;
    HeadsetFrame frame;
    bool frame_open;
    const RenderTarget *mirrored; /* this frame's left eye */
    int64_t period_ns;            /* the shortest that the runtime has predicted */
    int64_t last_display_ns, last_mirror_ns;
    bool may_reconnect;
    Error loss; /* why the runtime was lost */
    int64_t retry_ns;
} Headset;

static bool connect_session(Headset *headset, Error *error) {
    return headset_session_create(&headset->session, &headset->runtime, error) &&
           controllers_attach(&headset->controllers, &headset->runtime, headset->session.handle,
                              error) &&
           swapchains_create(&headset->swapchains, &headset->runtime, headset->session.handle,
                             &headset->arena, error);
}

static void disconnect(Headset *headset) {
    if (headset->session.handle)
        xrDestroySession(headset->session.handle);
    runtime_disconnect(&headset->runtime);
    headset->session.handle = XR_NULL_HANDLE;
    headset->lifecycle = (Lifecycle){0};
    headset->frame_open = false;
    headset->period_ns = 0;
    headset->mirrored = NULL;
    headset->retry_ns = clock_now_ns() + RECONNECT_PERIOD_MS * NS_PER_MS;
}

/* Disconnects after a failure, so that later frames try to reconnect. Returns false, and does
 * nothing, if the display is still starting or is closing. */
static bool start_reconnecting(Headset *headset, const Error *error) {
    if (!headset->may_reconnect)
        return false;
    fprintf(stderr, "vistrial: %s. Waiting for the runtime to come back.\n", error->cause);
    int64_t lost_ns = runtime_time_ns(&headset->runtime, headset->lifecycle.loss_at);
    bool announced = headset->lifecycle.loss_at > 0;
    headset->loss = *error;
    headset->display.outage = headset->loss.cause;
    disconnect(headset);
    if (announced && lost_ns > headset->retry_ns)
        headset->retry_ns = lost_ns;
    return true;
}

static void try_to_reconnect(Headset *headset) {
    Error ignored;
    if (clock_now_ns() < headset->retry_ns)
        return;
    if (runtime_connect(&headset->runtime, &ignored) && connect_session(headset, &ignored)) {
        fputs("vistrial: the runtime is back.\n", stderr);
        headset->display.outage = NULL;
    } else {
        disconnect(headset);
    }
}

static FrameStatus carry_out(Headset *headset, LifecycleAction action, Error *error) {
    XrSessionBeginInfo begin = {.type = XR_TYPE_SESSION_BEGIN_INFO,
                                .primaryViewConfigurationType =
                                    XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO};
    XrResult result = XR_SUCCESS;
    if (action == LIFECYCLE_EXIT)
        return FRAME_CLOSED;
    if (action == LIFECYCLE_BEGIN_SESSION)
        result = xrBeginSession(headset->session.handle, &begin);
    else if (action == LIFECYCLE_END_SESSION)
        result = xrEndSession(headset->session.handle);
    else if (action == LIFECYCLE_IDENTIFY_CONTROLLERS)
        controllers_identify(&headset->controllers);
    else if (action == LIFECYCLE_DISCONNECT)
        result = XR_ERROR_SESSION_LOST;
    return runtime_ok(&headset->runtime, result, "keep the session going", error) ? FRAME_READY
                                                                                  : FRAME_FAILED;
}

static FrameStatus handle_runtime_events(Headset *headset, Error *error) {
    FrameStatus status = FRAME_READY;
    while (status == FRAME_READY) {
        XrEventDataBuffer event = {.type = XR_TYPE_EVENT_DATA_BUFFER};
        XrResult result = xrPollEvent(headset->runtime.instance, &event);
        if (result == XR_EVENT_UNAVAILABLE)
            break;
        if (!runtime_ok(&headset->runtime, result, "keep the session going", error))
            return FRAME_FAILED;
        status = carry_out(headset, lifecycle_handle_event(&headset->lifecycle, &event), error);
    }
    return status;
}

/* The experimenter's keys can pass a screen or type an answer, but never end a trial's viewing
 * time. */
static void handle_keys(Headset *headset, InputFrame *input) {
    for (SDL_Event event; window_poll(&headset->window, &event);) {
        bool ends_viewing = event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_SPACE;
        if (!ends_viewing && window_take_event(&headset->window, &event, input))
            break;
    }
}

/* SteamVR has switched the current context and left GL errors (SteamVR-for-Linux 421 and 799). */
static void restore_gl_context(const Headset *headset) {
    if (!os_gl_context_is_current(headset->window.context)) {
        SDL_GL_MakeCurrent(NULL, NULL);
        SDL_GL_MakeCurrent(headset->window.sdl, headset->window.context);
    }
    glGetError();
}

static bool open_frame(Headset *headset, DisplayFrame *frame, Error *error) {
    HeadsetRuntime *runtime = &headset->runtime;
    if (!headset_frame_begin(&headset->frame, error))
        return false;
    headset->frame_open = true;
    restore_gl_context(headset);

    XrTime time = headset->frame.timing.predictedDisplayTime;
    InputFrame *input = &frame->input;
    /* A runtime lengthens its period for a slow program, which would hide the dropped frames. */
    if (headset->period_ns <= 0 ||
        headset->frame.timing.predictedDisplayPeriod < headset->period_ns)
        headset->period_ns = headset->frame.timing.predictedDisplayPeriod;
    input->period_ns = headset->period_ns;
    if (runtime->guessed_offset_ns == 0) /* a frame is shown about two periods after it begins */
        runtime->guessed_offset_ns = clock_now_ns() + 2 * input->period_ns - time;
    input->display_ns = runtime_time_ns(runtime, time);
    input->recentred = lifecycle_take_recentre(&headset->lifecycle, time);
    input->head = runtime_locate(headset->session.head, headset->session.world, time);
    if (!headset_frame_locate_views(&headset->frame, frame->views, &frame->view_count, error))
        return false;
    input->attending = lifecycle_attending(&headset->lifecycle) && frame->view_count > 0;
    return controllers_read(&headset->controllers, headset->session.world, time, input, error);
}

static FrameStatus next_frame(Headset *headset, DisplayFrame *out_frame, Error *error) {
    *out_frame = (DisplayFrame){0};
    FrameStatus status =
        headset->display.outage ? FRAME_READY : handle_runtime_events(headset, error);
    if (status != FRAME_READY)
        return status;
    InputFrame *input = &out_frame->input;
    if (!headset->lifecycle.running) {
        clock_sleep_ns(IDLE_FRAME_MS * NS_PER_MS);
        input->display_ns = clock_now_ns();
    } else if (!open_frame(headset, out_frame, error)) {
        return FRAME_FAILED;
    }
    if (input->display_ns <= headset->last_display_ns) /* time never runs backwards for a session */
        input->display_ns = headset->last_display_ns + 1;
    headset->last_display_ns = input->display_ns;
    return FRAME_READY;
}

static FrameStatus begin_frame(DisplayDevice *self, DisplayFrame *out_frame, Error *error) {
    Headset *headset = (Headset *)self;
    if (headset->window.closed)
        return FRAME_CLOSED;
    if (self->outage)
        try_to_reconnect(headset);
    FrameStatus status = next_frame(headset, out_frame, error);
    if (status == FRAME_FAILED && start_reconnecting(headset, error))
        status = next_frame(headset, out_frame, error);
    if (status == FRAME_READY)
        handle_keys(headset, &out_frame->input);
    return status;
}

static bool present(DisplayDevice *self, size_t view, const RenderTarget *picture, Error *error) {
    Headset *headset = (Headset *)self;
    if (!headset->frame_open)
        return true;
    if (view == 0)
        headset->mirrored = picture;
    bool ok = swapchains_fill(&headset->swapchains, view, picture, error) ||
              start_reconnecting(headset, error);
    restore_gl_context(headset);
    return ok;
}

static bool end_frame(DisplayDevice *self, const DisplayFrame *frame, const OutputFrame *output,
                      Error *error) {
    Headset *headset = (Headset *)self;
    headset->window.typing = frame->typing;
    speaker_play(&headset->window.speaker, output);
    if (!headset->frame_open)
        return true;
    headset->frame_open = false;
    controllers_vibrate(&headset->controllers, output);
    bool ok = headset_frame_submit(&headset->frame, headset->mirrored != NULL, error) ||
              start_reconnecting(headset, error);
    restore_gl_context(headset);
    /* The mirror comes after the headset has its frame, and not while nobody can see it. */
    if (headset->mirrored && !headset->window.adopted &&
        headset->last_display_ns - headset->last_mirror_ns >= MIRROR_PERIOD_MS * NS_PER_MS &&
        !(SDL_GetWindowFlags(headset->window.sdl) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN))) {
        window_show(&headset->window, headset->mirrored);
        headset->last_mirror_ns = headset->last_display_ns;
    }
    headset->mirrored = NULL;
    return ok;
}

static void leave_session(Headset *headset) {
    if (!headset->lifecycle.running || XR_FAILED(xrRequestExitSession(headset->session.handle)))
        return;
    int64_t deadline_ns = clock_now_ns() + EXIT_TIMEOUT_MS * NS_PER_MS;
    DisplayFrame frame;
    Error ignored;
    while (clock_now_ns() < deadline_ns && next_frame(headset, &frame, &ignored) == FRAME_READY &&
           end_frame(&headset->display, &frame, &(OutputFrame){0}, &ignored)) {
    }
}

static void destroy(DisplayDevice *self) {
    Headset *headset = (Headset *)self;
    headset->may_reconnect = false;
    leave_session(headset);
    disconnect(headset);
    graphics_destroy(self->graphics);
    window_close(&headset->window);
    Arena arena = headset->arena;
    arena_clear(&arena);
}

/* The refresh rate is only known once frames come. */
static bool wait_for_frames(Headset *headset, Error *error) {
    int64_t notice_at_ns = clock_now_ns() + WAITING_NOTICE_AFTER_MS * NS_PER_MS;
    for (DisplayFrame frame = {0}; frame.input.period_ns <= 0;) {
        FrameStatus status = begin_frame(&headset->display, &frame, error);
        if (status == FRAME_CLOSED)
            return error_set(error, "stopped before the headset was ready");
        if (status == FRAME_FAILED ||
            !end_frame(&headset->display, &frame, &(OutputFrame){0}, error))
            return false;
        if (clock_now_ns() > notice_at_ns) {
            fputs("Waiting for the headset: wake it, or put it on.\n", stderr);
            notice_at_ns = INT64_MAX;
        }
    }
    return true;
}

static bool start(Headset *headset, const char *title, Fonts *fonts, Error *error) {
    if (!runtime_connect(&headset->runtime, error) ||
        !window_open(&headset->window, title, true, error))
        return false;
    SDL_GL_SetSwapInterval(0); /* the monitor's rate must not hold the headset back */
    headset->display.graphics = window_create_graphics(fonts, error);
    headset->display.window = &headset->window;
    headset->display.window_is_mirror = true;
    return headset->display.graphics && connect_session(headset, error) &&
           wait_for_frames(headset, error);
}

DisplayDevice *xr_display_create(const char *title, Fonts *fonts, Error *error) {
    Arena arena = {0};
    Headset *headset = ARENA_NEW(&arena, Headset, 1);
    *headset = (Headset){.display = {.begin_frame = begin_frame,
                                     .present = present,
                                     .end_frame = end_frame,
                                     .destroy = destroy},
                         .arena = arena};
    headset->frame = (HeadsetFrame){.runtime = &headset->runtime,
                                    .session = &headset->session,
                                    .swapchains = &headset->swapchains};
    if (!start(headset, title, fonts, error)) {
        destroy(&headset->display);
        return NULL;
    }
    headset->may_reconnect = true;
    headset->display.station =
        (Station){.display = "xr",
                  .runtime = text_copy(&headset->arena, headset->runtime.name),
                  .headset = text_copy(&headset->arena, headset->runtime.headset),
                  .gpu = (const char *)glGetString(GL_RENDERER),
                  .swapchain_format = headset->swapchains.format_name,
                  .space = headset->session.space_name,
                  .refresh_hz = 1 / s_from_ns(headset->period_ns)};
    return &headset->display;
}
