/* Everything that the headset display asks of OpenXR: an instance, its session, and their frames.
 * Any of these functions can block. They must all be called on one thread, which has a GL context
 * of its own that shares objects with the one that draws. */
#pragma once

#include "app/displays/xr/controllers.h"
#include "app/displays/xr/frame.h"
#include "app/displays/xr/lifecycle.h"
#include "app/displays/xr/recentring.h"
#include "app/displays/xr/refresh_rate.h"
#include "base/os/display/window_system.h"

/* Start from `{0}`, and call runtime_connect on `runtime`. It must not move. */
typedef struct {
    HeadsetRuntime runtime;
    OsGlContext gl;
    Arena arena; /* of the session */
    HeadsetSession session;
    Lifecycle lifecycle;
    Recentring recentring;
    RefreshRate refresh_rate;
    Controllers controllers;
    Swapchains swapchains;
    HeadsetFrame frame;
    bool frame_open;    /* connection_end_frame is due */
    bool may_reconnect; /* set it to make a failure start reconnecting, and not be returned */
    bool lost;          /* frames are empty until it has reconnected */
    int64_t retry_ns;
} Connection;

/* Makes `gl` current on this thread. Close the connection even if this fails. */
bool connection_start_session(Connection *connection, OsGlContext gl, Error *error);

/* If the runtime is giving no frames, this returns at once, with an empty one that is not open. */
FrameStatus connection_begin_frame(Connection *connection, DisplayFrame *out_frame, Error *error);

typedef struct {
    GLuint pictures[MAX_VIEWS]; /* renderbuffers of the eyes' size; 0 to show nothing */
    /* A fence. On the way in, it says when the pictures have been drawn. On the way out, it is
     * another, which says when they have been read. Whoever waits for one deletes it. */
    GLsync fence;
    OutputFrame output;
} FinishedFrame;

bool connection_end_frame(Connection *connection, FinishedFrame *finished, Error *error);

/* Leaves the session in good order, disconnects, and lets go of the GL context. */
void connection_close(Connection *connection);
