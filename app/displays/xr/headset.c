#include "app/displays/xr/headset.h"

#include "app/displays/window.h"
#include "app/displays/xr/connection.h"
#include "app/displays/xr/runtime_thread.h"
#include "base/os/clock.h"
#include "study/session/frame_gap.h"

#include <assert.h>

enum {
    IDLE_FRAME_MS = 20,
    LAST_JOB_TIMEOUT_MS = 1000,
    CLOSE_TIMEOUT_MS = 10000,
    WAITING_NOTICE_AFTER_MS = 3000,
    MIRROR_PERIOD_MS = 33,
};

/* What the runtime's thread works on. It may be touched here only while no job is unfinished. */
typedef struct {
    Connection connection;
    OsGlContext gl;
    DisplayFrame begun;
    FinishedFrame finished;
    FrameStatus status; /* of the latest job */
    Error error;
} JobData;

typedef struct {
    DisplayDevice display;
    Arena arena;
    GlWindow window;
    RuntimeThread thread;
    JobData jobs;
    RuntimeJob job; /* the one whose result has not been taken; or NULL */
    int64_t job_since_ns;
    int64_t patience_ns; /* how long a job is waited for, before frames go on without it */
    const RenderTarget *pictures[MAX_VIEWS]; /* of this frame */
    int64_t last_display_ns, last_mirror_ns;
} Headset;

static FrameStatus status_of(bool ok) {
    return ok ? FRAME_READY : FRAME_FAILED;
}

static void connect_job(void *context) {
    JobData *data = context;
    data->status = status_of(runtime_connect(&data->connection.runtime, &data->error));
}

static void start_session_job(void *context) {
    JobData *data = context;
    data->status = status_of(connection_start_session(&data->connection, data->gl, &data->error));
}

static void begin_frame_job(void *context) {
    JobData *data = context;
    data->status = connection_begin_frame(&data->connection, &data->begun, &data->error);
}

static void end_frame_job(void *context) {
    JobData *data = context;
    data->status =
        status_of(connection_end_frame(&data->connection, &data->finished, &data->error));
}

static void close_job(void *context) {
    connection_close(&((JobData *)context)->connection);
}

static void give_job(Headset *headset, RuntimeJob job) {
    assert(!headset->job);
    headset->job = job;
    headset->job_since_ns = clock_now_ns();
    runtime_thread_give(&headset->thread, job);
}

/* Returns false if the job is still unfinished. Otherwise `jobs` has its result. */
static bool await_job(Headset *headset, int64_t timeout_ns) {
    DisplayDevice *display = &headset->display;
    JobData *jobs = &headset->jobs;
    if (!runtime_thread_wait(&headset->thread, timeout_ns)) {
        display->stalled_ns = clock_now_ns() - headset->job_since_ns;
        return false;
    }
    headset->job = NULL;
    display->stalled_ns = 0;
    display->runtime_lost = jobs->connection.lost;
    display->asleep = !jobs->connection.lost && !jobs->connection.lifecycle.running;
    if (jobs->finished.fence) { /* the pictures must not be drawn over before they are read */
        glWaitSync(jobs->finished.fence, 0, GL_TIMEOUT_IGNORED);
        glDeleteSync(jobs->finished.fence);
        jobs->finished.fence = NULL;
    }
    return true;
}

static FrameStatus job_status(const Headset *headset, Error *error) {
    if (headset->jobs.status == FRAME_FAILED)
        *error = headset->jobs.error;
    return headset->jobs.status;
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

/* Stands in for a frame while the runtime keeps us waiting. When the frame that was asked for comes
 * at last, it is out of date, and only a move of the origin is kept from it. */
static FrameStatus stalled_frame(Headset *headset, InputFrame *input, Error *error) {
    bool was_beginning = headset->job == begin_frame_job;
    input->stalled = !headset->display.runtime_lost;
    if (!await_job(headset, IDLE_FRAME_MS * NS_PER_MS))
        return FRAME_READY;
    const InputFrame *late = &headset->jobs.begun.input;
    if (was_beginning) {
        input->recentred = late->recentred;
        input->recentring = late->recentring;
        input->recentring_estimated = late->recentring_estimated;
    }
    return job_status(headset, error);
}

static FrameStatus next_frame(Headset *headset, DisplayFrame *frame, Error *error) {
    if (!headset->job) {
        give_job(headset, begin_frame_job);
        await_job(headset, headset->patience_ns);
    }
    if (headset->job)
        return stalled_frame(headset, &frame->input, error);
    *frame = headset->jobs.begun;
    if (!headset->jobs.connection.frame_open)
        clock_sleep_ns(IDLE_FRAME_MS * NS_PER_MS);
    return job_status(headset, error);
}

static FrameStatus begin_frame(DisplayDevice *self, DisplayFrame *out_frame, Error *error) {
    Headset *headset = (Headset *)self;
    *out_frame = (DisplayFrame){0};
    FrameStatus status =
        headset->window.closed ? FRAME_CLOSED : next_frame(headset, out_frame, error);
    if (status != FRAME_READY)
        return status;
    InputFrame *input = &out_frame->input;
    if (input->display_ns == 0)
        input->display_ns = clock_now_ns();
    if (input->display_ns <= headset->last_display_ns) /* time never runs backwards for a session */
        input->display_ns = headset->last_display_ns + 1;
    headset->last_display_ns = input->display_ns;
    if (input->period_ns > 0)
        self->station.refresh_hz = 1 / s_from_ns(input->period_ns);
    handle_keys(headset, input);
    return FRAME_READY;
}

static bool present(DisplayDevice *self, size_t view, const RenderTarget *picture, Error *error) {
    (void)error;
    assert(view < MAX_VIEWS);
    ((Headset *)self)->pictures[view] = picture;
    return true;
}

static bool submit(Headset *headset, const OutputFrame *output, Error *error) {
    FinishedFrame *finished = &headset->jobs.finished;
    *finished = (FinishedFrame){.output = *output};
    if (headset->pictures[0] && headset->pictures[1]) {
        for (size_t eye = 0; eye < MAX_VIEWS; eye++)
            finished->pictures[eye] = target_resolved_renderbuffer(headset->pictures[eye]);
        finished->fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        glFlush();
    }
    give_job(headset, end_frame_job);
    return !await_job(headset, headset->patience_ns) || job_status(headset, error) == FRAME_READY;
}

static bool end_frame(DisplayDevice *self, const DisplayFrame *frame, const OutputFrame *output,
                      Error *error) {
    Headset *headset = (Headset *)self;
    headset->window.typing = frame->typing;
    speaker_play(&headset->window.speaker, output);
    bool ok =
        headset->job || !headset->jobs.connection.frame_open || submit(headset, output, error);
    /* The mirror comes after the headset has its frame, and not while nobody can see it. */
    if (headset->pictures[0] && !headset->window.adopted &&
        headset->last_display_ns - headset->last_mirror_ns >= MIRROR_PERIOD_MS * NS_PER_MS &&
        !(SDL_GetWindowFlags(headset->window.sdl) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN))) {
        window_show(&headset->window, headset->pictures[0]);
        headset->last_mirror_ns = headset->last_display_ns;
    }
    headset->pictures[0] = headset->pictures[1] = NULL;
    return ok;
}

static void destroy(DisplayDevice *self) {
    Headset *headset = (Headset *)self;
    if (await_job(headset, LAST_JOB_TIMEOUT_MS * NS_PER_MS)) {
        give_job(headset, close_job);
        await_job(headset, CLOSE_TIMEOUT_MS * NS_PER_MS);
    }
    if (headset->job) { /* the blocked call may yet return, so nothing that it uses is freed */
        fputs("vistrial: the runtime does not answer, and may need to be restarted.\n", stderr);
        speaker_close(&headset->window.speaker);
        if (headset->window.sdl)
            SDL_HideWindow(headset->window.sdl);
        os_xr_abandon_runtime();
        return;
    }
    runtime_thread_stop(&headset->thread);
    graphics_destroy(self->graphics);
    window_close(&headset->window);
    Arena arena = headset->arena;
    arena_clear(&arena);
}

/* Waits for as long as the job takes, unless the window is closed. */
static bool run_starting_job(Headset *headset, RuntimeJob job, Error *error) {
    give_job(headset, job);
    if (!await_job(headset, WAITING_NOTICE_AFTER_MS * NS_PER_MS))
        fputs("Waiting for the headset's runtime to answer. Ctrl-C gives up.\n", stderr);
    while (!await_job(headset, IDLE_FRAME_MS * NS_PER_MS)) {
        if (headset->window.sdl)
            handle_keys(headset, &(InputFrame){0});
        if (headset->window.closed)
            return error_set(error, "stopped before the headset was ready");
    }
    return job_status(headset, error) == FRAME_READY;
}

/* The refresh rate is only known once frames come. Returns with no job unfinished. */
static bool wait_for_frames(Headset *headset, Error *error) {
    int64_t notice_at_ns = clock_now_ns() + WAITING_NOTICE_AFTER_MS * NS_PER_MS;
    for (DisplayFrame frame = {0}; frame.input.period_ns <= 0 || headset->job;) {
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
    if (!run_starting_job(headset, connect_job, error) ||
        !window_open(&headset->window, title, true, error) ||
        !window_add_shared_context(&headset->window, &headset->jobs.gl, error))
        return false;
    SDL_GL_SetSwapInterval(0); /* the monitor's rate must not hold the headset back */
    headset->display.graphics = window_create_graphics(fonts, error);
    headset->display.window = &headset->window;
    headset->display.window_is_mirror = true;
    if (!headset->display.graphics)
        return false;
    headset->patience_ns = ns_from_s(frame_gap_limit_s((const char *)glGetString(GL_RENDERER)));
    return run_starting_job(headset, start_session_job, error) && wait_for_frames(headset, error);
}

DisplayDevice *xr_display_create(const char *title, Fonts *fonts, Error *error) {
    Arena arena = {0};
    Headset *headset = ARENA_NEW(&arena, Headset, 1);
    *headset = (Headset){.display = {.begin_frame = begin_frame,
                                     .present = present,
                                     .end_frame = end_frame,
                                     .destroy = destroy},
                         .arena = arena};
    runtime_silence_loader();
    runtime_thread_start(&headset->thread, &headset->jobs);
    if (!start(headset, title, fonts, error)) {
        destroy(&headset->display);
        return NULL;
    }
    Connection *connection = &headset->jobs.connection;
    connection->may_reconnect = true;
    headset->display.station =
        (Station){.display = "xr",
                  .runtime = text_copy(&headset->arena, connection->runtime.name),
                  .headset = text_copy(&headset->arena, connection->runtime.headset),
                  .gpu = (const char *)glGetString(GL_RENDERER),
                  .swapchain_format = connection->swapchains.format_name,
                  .space = connection->session.space_name,
                  .refresh_hz = 1 / s_from_ns(connection->refresh_rate.period_ns)};
    return &headset->display;
}
