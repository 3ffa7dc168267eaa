#include "app/displays/xr/connection.h"

#include "app/displays/xr/controller_bindings.h"
#include "base/os/clock.h"

#include <assert.h>

enum { EXIT_TIMEOUT_MS = 3000, EXIT_POLL_MS = 10, RECONNECT_PERIOD_MS = 2000 };

/* SteamVR has switched the current context and left GL errors (SteamVR-for-Linux 421 and 799). */
static void restore_gl_context(const Connection *connection) {
    os_gl_context_make_current(connection->gl);
    glGetError();
}

static bool create_session(Connection *connection, Error *error) {
    HeadsetSession *session = &connection->session;
    const HeadsetRuntime *runtime = &connection->runtime;
    restore_gl_context(connection);
    if (!headset_session_create(session, runtime, error))
        return false;
    connection->recentring = (Recentring){.space = session->space, .floor_y_m = session->floor_y_m};
    connection->frame = (HeadsetFrame){
        .runtime = runtime, .session = session, .swapchains = &connection->swapchains};
    restore_gl_context(connection);
    return controllers_attach(&connection->controllers, runtime, session->handle, error) &&
           swapchains_create(&connection->swapchains, runtime, session->handle, &connection->arena,
                             error);
}

bool connection_start_session(Connection *connection, OsGlContext gl, Error *error) {
    connection->gl = gl;
    if (!gl.context) {
        error_set(error, "%s", os_xr_context_failure);
        return error_hint(error, "%s", os_xr_context_failure_hint);
    }
    return create_session(connection, error);
}

static void disconnect(Connection *connection) {
    if (connection->session.handle)
        xrDestroySession(connection->session.handle);
    runtime_disconnect(&connection->runtime);
    arena_clear(&connection->arena);
    connection->session.handle = XR_NULL_HANDLE;
    connection->lifecycle = (Lifecycle){0};
    connection->frame_open = false;
    connection->retry_ns = clock_now_ns() + RECONNECT_PERIOD_MS * NS_PER_MS;
}

/* Disconnects after a failure, so that later frames try to reconnect. Returns false, and does
 * nothing, if the display is still starting or is closing. */
static bool start_reconnecting(Connection *connection, const Error *error) {
    if (!connection->may_reconnect)
        return false;
    fprintf(stderr, "vistrial: %s. Waiting for the runtime to come back.\n", error->cause);
    int64_t lost_ns = runtime_time_ns(&connection->runtime, connection->lifecycle.loss_at);
    bool announced = connection->lifecycle.loss_at > 0;
    connection->lost = true;
    disconnect(connection);
    if (announced && lost_ns > connection->retry_ns)
        connection->retry_ns = lost_ns;
    return true;
}

static void try_to_reconnect(Connection *connection) {
    Error ignored;
    if (clock_now_ns() < connection->retry_ns)
        return;
    if (runtime_connect(&connection->runtime, &ignored) && create_session(connection, &ignored)) {
        fputs("vistrial: the runtime is back.\n", stderr);
        connection->lost = false;
    } else {
        disconnect(connection);
    }
}

static FrameStatus carry_out(Connection *connection, LifecycleAction action, Error *error) {
    XrSession session = connection->session.handle;
    XrSessionBeginInfo begin = {.type = XR_TYPE_SESSION_BEGIN_INFO,
                                .primaryViewConfigurationType =
                                    XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO};
    XrResult result = XR_SUCCESS;
    if (action == LIFECYCLE_EXIT)
        return FRAME_CLOSED;
    if (action == LIFECYCLE_BEGIN_SESSION) {
        result = xrBeginSession(session, &begin);
        refresh_rate_restart(&connection->refresh_rate);
        controllers_forget_buttons(&connection->controllers);
    } else if (action == LIFECYCLE_END_SESSION) {
        result = xrEndSession(session);
    } else if (action == LIFECYCLE_IDENTIFY_CONTROLLERS) {
        controllers_identify(&connection->controllers);
    } else if (action == LIFECYCLE_DISCONNECT) {
        result = XR_ERROR_SESSION_LOST;
    }
    if (action == LIFECYCLE_BEGIN_SESSION || action == LIFECYCLE_READ_REFRESH_RATE)
        connection->refresh_rate.reported_hz = runtime_refresh_hz(&connection->runtime, session);
    return runtime_ok(&connection->runtime, result, "keep the session going", error) ? FRAME_READY
                                                                                     : FRAME_FAILED;
}

static FrameStatus handle_events(Connection *connection, Error *error) {
    FrameStatus status = FRAME_READY;
    while (status == FRAME_READY) {
        XrEventDataBuffer event = {.type = XR_TYPE_EVENT_DATA_BUFFER};
        XrResult result = xrPollEvent(connection->runtime.instance, &event);
        if (result == XR_EVENT_UNAVAILABLE)
            break;
        if (!runtime_ok(&connection->runtime, result, "keep the session going", error))
            return FRAME_FAILED;
        recentring_handle_event(&connection->recentring, &event);
        status =
            carry_out(connection, lifecycle_handle_event(&connection->lifecycle, &event), error);
    }
    return status;
}

static bool open_frame(Connection *connection, DisplayFrame *frame, Error *error) {
    HeadsetRuntime *runtime = &connection->runtime;
    const HeadsetSession *session = &connection->session;
    if (!headset_frame_begin(&connection->frame, error))
        return false;
    connection->frame_open = true;

    XrTime time = connection->frame.timing.predictedDisplayTime;
    XrDuration period = connection->frame.timing.predictedDisplayPeriod;
    InputFrame *input = &frame->input;
    refresh_rate_update(&connection->refresh_rate, period, clock_now_ns());
    input->period_ns = connection->refresh_rate.period_ns;
    if (runtime->guessed_offset_ns == 0) /* a frame is shown about two periods after it begins */
        runtime->guessed_offset_ns = clock_now_ns() + 2 * period - time;
    input->display_ns = runtime_time_ns(runtime, time);
    input->head = runtime_locate(session->head, session->world, time);
    recentring_update(&connection->recentring, time, input);
    if (!headset_frame_locate_views(&connection->frame, frame->views, &frame->view_count, error))
        return false;
    input->attending = lifecycle_attending(&connection->lifecycle) && frame->view_count > 0;
    return controllers_read(&connection->controllers, session->world, time, input, error);
}

FrameStatus connection_begin_frame(Connection *connection, DisplayFrame *out_frame, Error *error) {
    assert(!connection->frame_open);
    *out_frame = (DisplayFrame){0};
    if (connection->lost)
        try_to_reconnect(connection);
    FrameStatus status = connection->lost ? FRAME_READY : handle_events(connection, error);
    if (status == FRAME_READY && connection->lifecycle.running &&
        !open_frame(connection, out_frame, error))
        status = FRAME_FAILED;
    if (status != FRAME_FAILED || !start_reconnecting(connection, error))
        return status;
    *out_frame = (DisplayFrame){0};
    return FRAME_READY;
}

static bool copy_pictures(Connection *connection, FinishedFrame *finished, Error *error) {
    restore_gl_context(connection);
    glWaitSync(finished->fence, 0, GL_TIMEOUT_IGNORED);
    glDeleteSync(finished->fence);
    bool ok = true;
    for (size_t eye = 0; eye < MAX_VIEWS && ok; eye++) {
        ok = swapchains_acquire(&connection->swapchains, eye, error);
        restore_gl_context(connection);
        ok = ok && swapchains_fill(&connection->swapchains, eye, finished->pictures[eye], error);
    }
    restore_gl_context(connection);
    finished->fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glFlush();
    return ok;
}

bool connection_end_frame(Connection *connection, FinishedFrame *finished, Error *error) {
    assert(connection->frame_open);
    connection->frame_open = false;
    bool drawn = finished->pictures[0] != 0;
    controllers_vibrate(&connection->controllers, &finished->output);
    return ((!drawn || copy_pictures(connection, finished, error)) &&
            headset_frame_submit(&connection->frame, drawn, error)) ||
           start_reconnecting(connection, error);
}

static void leave_session(Connection *connection) {
    if (!connection->lifecycle.running ||
        XR_FAILED(xrRequestExitSession(connection->session.handle)))
        return;
    int64_t deadline_ns = clock_now_ns() + EXIT_TIMEOUT_MS * NS_PER_MS;
    DisplayFrame frame;
    Error ignored;
    for (bool ok = true; ok && clock_now_ns() < deadline_ns;) {
        if (connection->frame_open)
            ok = connection_end_frame(connection, &(FinishedFrame){0}, &ignored);
        else
            clock_sleep_ns(EXIT_POLL_MS * NS_PER_MS);
        ok = ok && connection_begin_frame(connection, &frame, &ignored) == FRAME_READY;
    }
}

void connection_close(Connection *connection) {
    connection->may_reconnect = false;
    leave_session(connection);
    disconnect(connection);
    os_gl_context_release();
}
