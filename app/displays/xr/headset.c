/* The OpenXR display: its frame loop, with a window that mirrors the left eye and takes typing. */
#include "app/displays/window.h"
#include "app/displays/xr/controllers.h"
#include "app/displays/xr/lifecycle.h"
#include "app/displays/xr/link.h"
#include "app/displays/xr/swapchains.h"
#include "base/os/clock.h"

#include <math.h>

enum {
    IDLE_MS = 20,
    PATIENCE_AT_EXIT_MS = 3000,
    QUIET_WAIT_MS = 3000,
    MIRROR_MS = 33,
    RETRY_MS = 2000
};

typedef struct {
    DisplayDevice display;
    Arena arena;
    Runtime runtime;
    GlWindow window;
    Link link;
    Lifecycle lifecycle;
    Controllers controllers;
    Swapchains swapchains;
    XrFrameState timing;
    bool frame_open;
    XrView views[MAX_VIEWS];
    const Target *mirrored; /* this frame's left eye */
    int64_t period_ns;      /* the shortest yet */
    int64_t last_display_ns, last_mirror_ns;
    Error loss;
    int64_t retry_ns;
} Headset;

static bool connect_session(Headset *headset, Error *error) {
    return link_create(&headset->link, &headset->runtime, error) &&
           controllers_attach(&headset->controllers, &headset->runtime, headset->link.handle,
                              error) &&
           swapchains_create(&headset->swapchains, &headset->runtime, headset->link.handle,
                             &headset->arena, error);
}

static void disconnect(Headset *headset) {
    if (headset->link.handle)
        xrDestroySession(headset->link.handle);
    runtime_disconnect(&headset->runtime);
    headset->link.handle = XR_NULL_HANDLE;
    headset->lifecycle = (Lifecycle){0};
    headset->frame_open = false;
    headset->period_ns = 0;
    headset->mirrored = NULL;
    headset->retry_ns = clock_now_ns() + RETRY_MS * NS_PER_MS;
}

/* Returns true if the failure can be waited out, which it can once the headset has worked. */
static bool survive(Headset *headset, const Error *error) {
    if (!headset->display.station.display)
        return false;
    fprintf(stderr, "vistrial: %s. Waiting for the runtime to come back.\n", error->cause);
    int64_t lost_ns = runtime_time_ns(&headset->runtime, headset->lifecycle.loss_at);
    bool announced = headset->lifecycle.loss_at > 0;
    headset->loss = *error;
    headset->display.trouble = headset->loss.cause;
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
        headset->display.trouble = NULL;
    } else {
        disconnect(headset);
    }
}

static FrameStatus do_duty(Headset *headset, Duty duty, Error *error) {
    XrSessionBeginInfo begin = {XR_TYPE_SESSION_BEGIN_INFO, NULL,
                                XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO};
    XrResult result = XR_SUCCESS;
    if (duty == DUTY_EXIT)
        return FRAME_CLOSED;
    if (duty == DUTY_BEGIN)
        result = xrBeginSession(headset->link.handle, &begin);
    else if (duty == DUTY_END)
        result = xrEndSession(headset->link.handle);
    else if (duty == DUTY_IDENTIFY_CONTROLLERS)
        controllers_identify(&headset->controllers);
    else if (duty == DUTY_GIVE_UP)
        result = XR_ERROR_SESSION_LOST;
    return runtime_ok(&headset->runtime, result, "keep the session going", error) ? FRAME_READY
                                                                                  : FRAME_FAILED;
}

static FrameStatus take_runtime_events(Headset *headset, Error *error) {
    FrameStatus status = FRAME_READY;
    while (status == FRAME_READY) {
        XrEventDataBuffer event = {.type = XR_TYPE_EVENT_DATA_BUFFER};
        XrResult result = xrPollEvent(headset->runtime.instance, &event);
        if (result == XR_EVENT_UNAVAILABLE)
            break;
        if (!runtime_ok(&headset->runtime, result, "keep the session going", error))
            return FRAME_FAILED;
        status = do_duty(headset, lifecycle_take_event(&headset->lifecycle, &event), error);
    }
    return status;
}

/* The experimenter's keys can pass a screen or type an answer, but never end the timed looking. */
static void take_keys(Headset *headset, InputFrame *input) {
    for (SDL_Event event; window_poll(&headset->window, &event);) {
        bool ends_looking = event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_SPACE;
        if (!ends_looking && window_take_event(&headset->window, &event, input))
            break;
    }
}

/* SteamVR has switched the current context and left GL errors (SteamVR-for-Linux 421 and 799). */
static void reclaim_context(const Headset *headset) {
    if (glXGetCurrentContext() != headset->window.context) {
        SDL_GL_MakeCurrent(NULL, NULL);
        SDL_GL_MakeCurrent(headset->window.sdl, headset->window.context);
    }
    glGetError();
}

static bool locate_views(Headset *headset, Frame *frame, Error *error) {
    static const XrViewStateFlags valid =
        XR_VIEW_STATE_POSITION_VALID_BIT | XR_VIEW_STATE_ORIENTATION_VALID_BIT;
    XrViewLocateInfo info = {XR_TYPE_VIEW_LOCATE_INFO, NULL,
                             XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO,
                             headset->timing.predictedDisplayTime, headset->link.world};
    XrViewState state = {.type = XR_TYPE_VIEW_STATE};
    uint32_t count = 0;
    for (size_t i = 0; i < MAX_VIEWS; i++)
        headset->views[i] = (XrView){.type = XR_TYPE_VIEW};
    if (!runtime_ok(
            &headset->runtime,
            xrLocateViews(headset->link.handle, &info, &state, MAX_VIEWS, &count, headset->views),
            "locate the eyes", error))
        return false;
    frame->view_count =
        headset->timing.shouldRender && (state.viewStateFlags & valid) == valid ? count : 0;
    for (size_t i = 0; i < frame->view_count; i++) {
        XrFovf fov = headset->views[i].fov;
        const Eye *eye = &headset->swapchains.eyes[i];
        frame->views[i] = (View){pose_from_xr(headset->views[i].pose),
                                 tanf(fov.angleLeft),
                                 tanf(fov.angleRight),
                                 tanf(fov.angleDown),
                                 tanf(fov.angleUp),
                                 eye->width,
                                 eye->height};
    }
    return true;
}

static bool open_frame(Headset *headset, Frame *frame, Error *error) {
    Runtime *runtime = &headset->runtime;
    XrSession session = headset->link.handle;
    XrFrameWaitInfo wait = {.type = XR_TYPE_FRAME_WAIT_INFO};
    XrFrameBeginInfo begin = {.type = XR_TYPE_FRAME_BEGIN_INFO};
    headset->timing = (XrFrameState){.type = XR_TYPE_FRAME_STATE};
    if (!runtime_ok(runtime, xrWaitFrame(session, &wait, &headset->timing), "give the next frame",
                    error) ||
        !runtime_ok(runtime, xrBeginFrame(session, &begin), "begin a frame", error))
        return false;
    headset->frame_open = true;
    reclaim_context(headset);

    XrTime time = headset->timing.predictedDisplayTime;
    InputFrame *input = &frame->input;
    /* A runtime lengthens its period for a slow program, which would hide the dropped frames. */
    if (headset->period_ns <= 0 || headset->timing.predictedDisplayPeriod < headset->period_ns)
        headset->period_ns = headset->timing.predictedDisplayPeriod;
    input->period_ns = headset->period_ns;
    if (runtime->guessed_offset_ns == 0) /* a frame is shown about two periods after it begins */
        runtime->guessed_offset_ns = clock_now_ns() + 2 * input->period_ns - time;
    input->display_ns = runtime_time_ns(runtime, time);
    input->recentred = lifecycle_take_recentre(&headset->lifecycle, time);
    input->head = runtime_locate(headset->link.head, headset->link.world, time);
    if (!locate_views(headset, frame, error))
        return false;
    input->attending = lifecycle_attending(&headset->lifecycle) && frame->view_count > 0;
    return controllers_read(&headset->controllers, headset->link.world, time, input, error);
}

static FrameStatus next_frame(Headset *headset, Frame *out_frame, Error *error) {
    *out_frame = (Frame){0};
    FrameStatus status =
        headset->display.trouble ? FRAME_READY : take_runtime_events(headset, error);
    if (status != FRAME_READY)
        return status;
    InputFrame *input = &out_frame->input;
    if (!headset->lifecycle.running) {
        clock_sleep_ns(IDLE_MS * NS_PER_MS);
        input->display_ns = clock_now_ns();
    } else if (!open_frame(headset, out_frame, error)) {
        return FRAME_FAILED;
    }
    if (input->display_ns <= headset->last_display_ns) /* time never runs backwards for a session */
        input->display_ns = headset->last_display_ns + 1;
    headset->last_display_ns = input->display_ns;
    return FRAME_READY;
}

static FrameStatus begin_frame(DisplayDevice *self, Frame *out_frame, Error *error) {
    Headset *headset = (Headset *)self;
    if (headset->window.closed)
        return FRAME_CLOSED;
    if (self->trouble)
        try_to_reconnect(headset);
    FrameStatus status = next_frame(headset, out_frame, error);
    if (status == FRAME_FAILED && survive(headset, error))
        status = next_frame(headset, out_frame, error);
    if (status == FRAME_READY)
        take_keys(headset, &out_frame->input);
    return status;
}

static bool present(DisplayDevice *self, size_t view, const Target *picture, Error *error) {
    Headset *headset = (Headset *)self;
    if (!headset->frame_open)
        return true;
    if (view == 0)
        headset->mirrored = picture;
    bool ok =
        swapchains_fill(&headset->swapchains, view, picture, error) || survive(headset, error);
    reclaim_context(headset);
    return ok;
}

static bool end_frame(DisplayDevice *self, const Frame *frame, const OutputFrame *output,
                      Error *error) {
    Headset *headset = (Headset *)self;
    headset->window.typing = frame->typing;
    speaker_play(&headset->window.speaker, output);
    if (!headset->frame_open)
        return true;
    headset->frame_open = false;
    controllers_vibrate(&headset->controllers, output);
    XrCompositionLayerProjectionView views[MAX_VIEWS];
    for (size_t i = 0; i < MAX_VIEWS; i++) {
        const Eye *eye = &headset->swapchains.eyes[i];
        views[i] = (XrCompositionLayerProjectionView){
            XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW,
            NULL,
            headset->views[i].pose,
            headset->views[i].fov,
            {eye->chain, {{0, 0}, {eye->width, eye->height}}, 0}};
    }
    XrCompositionLayerProjection layer = {
        XR_TYPE_COMPOSITION_LAYER_PROJECTION, NULL, 0, headset->link.world, MAX_VIEWS, views};
    const XrCompositionLayerBaseHeader *layers[] = {(const XrCompositionLayerBaseHeader *)&layer};
    XrFrameEndInfo end = {XR_TYPE_FRAME_END_INFO,
                          NULL,
                          headset->timing.predictedDisplayTime,
                          XR_ENVIRONMENT_BLEND_MODE_OPAQUE,
                          headset->mirrored != NULL,
                          headset->mirrored ? layers : NULL};
    bool ok = runtime_ok(&headset->runtime, xrEndFrame(headset->link.handle, &end), "show a frame",
                         error) ||
              survive(headset, error);
    reclaim_context(headset);
    /* The mirror comes after the headset has its frame, and not while nobody can see it. */
    if (headset->mirrored && !headset->window.adopted &&
        headset->last_display_ns - headset->last_mirror_ns >= MIRROR_MS * NS_PER_MS &&
        !(SDL_GetWindowFlags(headset->window.sdl) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN))) {
        window_show(&headset->window, headset->mirrored);
        headset->last_mirror_ns = headset->last_display_ns;
    }
    headset->mirrored = NULL;
    return ok;
}

static void leave_session(Headset *headset) {
    if (!headset->lifecycle.running || XR_FAILED(xrRequestExitSession(headset->link.handle)))
        return;
    int64_t deadline_ns = clock_now_ns() + PATIENCE_AT_EXIT_MS * NS_PER_MS;
    Frame frame;
    Error ignored;
    while (clock_now_ns() < deadline_ns && next_frame(headset, &frame, &ignored) == FRAME_READY &&
           end_frame(&headset->display, &frame, &(OutputFrame){0}, &ignored)) {
    }
}

static void destroy(DisplayDevice *self) {
    Headset *headset = (Headset *)self;
    self->station.display = NULL; /* nothing is waited out any more */
    leave_session(headset);
    disconnect(headset);
    graphics_destroy(self->graphics);
    window_close(&headset->window);
    Arena arena = headset->arena;
    arena_clear(&arena);
}

/* The refresh rate is only known once frames come. */
static bool wait_for_frames(Headset *headset, Error *error) {
    int64_t speak_at_ns = clock_now_ns() + QUIET_WAIT_MS * NS_PER_MS;
    for (Frame frame = {0}; frame.input.period_ns <= 0;) {
        FrameStatus status = begin_frame(&headset->display, &frame, error);
        if (status == FRAME_CLOSED)
            return error_set(error, "stopped before the headset was ready");
        if (status == FRAME_FAILED ||
            !end_frame(&headset->display, &frame, &(OutputFrame){0}, error))
            return false;
        if (clock_now_ns() > speak_at_ns) {
            fputs("Waiting for the headset: wake it, or put it on.\n", stderr);
            speak_at_ns = INT64_MAX;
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
    *headset = (Headset){.display = {begin_frame, present, end_frame, destroy}, .arena = arena};
    if (!start(headset, title, fonts, error)) {
        destroy(&headset->display);
        return NULL;
    }
    headset->display.station = (Station){"xr",
                                         text_copy(&headset->arena, headset->runtime.name),
                                         text_copy(&headset->arena, headset->runtime.headset),
                                         (const char *)glGetString(GL_RENDERER),
                                         headset->swapchains.format_name,
                                         headset->link.space_name,
                                         1 / s_from_ns(headset->period_ns)};
    return &headset->display;
}
