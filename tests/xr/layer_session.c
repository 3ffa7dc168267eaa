/* The part of the layer that scripts a session's states and the timing of its frames. */
#include "xr/layer.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* XR_EXT_user_presence is newer than Debian 12's headers. */
enum { EVENT_USER_PRESENCE = 1000470000 };

static enum { AWAKE, STOPPING, STOPPED } sleep_state;
static double predicted_hz, announced_hz; /* 0 for the runtime's own */
static char stalled_function[64];

static void post_state(XrSessionState state) {
    XrEventDataSessionStateChanged event = {.type = XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED,
                                            .session = layer.session,
                                            .state = state,
                                            .time = layer.frame_time};
    layer_post_event(&event, sizeof event);
}

static void set_presence(const Arguments *arguments) {
    struct {
        XrEventDataBaseHeader header;
        XrSession session;
        XrBool32 present;
    } event = {.header.type = (XrStructureType)EVENT_USER_PRESENCE,
               .session = layer.session,
               .present = arguments->numbers[0] != 0};
    layer_post_event(&event, sizeof event);
}

static void set_focus(const Arguments *arguments) {
    post_state(arguments->numbers[0] != 0 ? XR_SESSION_STATE_FOCUSED : XR_SESSION_STATE_VISIBLE);
}

static void set_awake(const Arguments *arguments) {
    if (arguments->numbers[0] != 0) {
        post_state(XR_SESSION_STATE_READY);
        return;
    }
    sleep_state = STOPPING;
    post_state(XR_SESSION_STATE_VISIBLE);
    post_state(XR_SESSION_STATE_SYNCHRONIZED);
    post_state(XR_SESSION_STATE_STOPPING);
}

static void set_rate(const Arguments *arguments) {
    predicted_hz = arguments->numbers[0];
    if (arguments->numbers[1] == 0)
        return;
    XrEventDataDisplayRefreshRateChangedFB event = {
        .type = XR_TYPE_EVENT_DATA_DISPLAY_REFRESH_RATE_CHANGED_FB,
        .fromDisplayRefreshRate = (float)announced_hz,
        .toDisplayRefreshRate = (float)predicted_hz};
    announced_hz = predicted_hz;
    layer_post_event(&event, sizeof event);
}

static void set_stall(const Arguments *arguments) {
    snprintf(stalled_function, sizeof stalled_function, "%s", arguments->word);
}

void layer_stall_in(const char *function) {
    while (strcmp(stalled_function, function) == 0) {
        usleep(10000);
        layer_read_commands();
    }
}

static XrResult create_session(XrInstance instance, const XrSessionCreateInfo *info,
                               XrSession *out_session) {
    XrResult result = NEXT(xrCreateSession)(instance, info, out_session);
    layer.session = *out_session;
    return result;
}

/* Monado's session goes on running through a scripted sleep. */
static XrResult end_session(XrSession session) {
    if (sleep_state == AWAKE)
        return NEXT(xrEndSession)(session);
    sleep_state = STOPPED;
    post_state(XR_SESSION_STATE_IDLE);
    return XR_SUCCESS;
}

static XrResult begin_session(XrSession session, const XrSessionBeginInfo *info) {
    if (sleep_state == AWAKE)
        return NEXT(xrBeginSession)(session, info);
    if (sleep_state == STOPPING)
        return XR_ERROR_SESSION_RUNNING;
    sleep_state = AWAKE;
    post_state(XR_SESSION_STATE_SYNCHRONIZED);
    post_state(XR_SESSION_STATE_VISIBLE);
    post_state(XR_SESSION_STATE_FOCUSED);
    return XR_SUCCESS;
}

static XrResult wait_frame(XrSession session, const XrFrameWaitInfo *info, XrFrameState *state) {
    if (sleep_state == STOPPED)
        return XR_ERROR_SESSION_NOT_RUNNING;
    layer_stall_in("xrWaitFrame");
    XrResult result = NEXT(xrWaitFrame)(session, info, state);
    layer.frame_time = state->predictedDisplayTime;
    if (predicted_hz > 0)
        state->predictedDisplayPeriod = (XrDuration)(1e9 / predicted_hz);
    return result;
}

static XrResult get_refresh_rate(XrSession session, float *out_hz) {
    XrResult result = NEXT(xrGetDisplayRefreshRateFB)(session, out_hz);
    if (announced_hz > 0)
        *out_hz = (float)announced_hz;
    return result;
}

const LayerPart layer_session = {
    .commands = (const LayerCommand[]){{"presence", set_presence},
                                       {"focus", set_focus},
                                       {"awake", set_awake},
                                       {"rate", set_rate},
                                       {"stall", set_stall},
                                       {NULL}},
    .hooks =
        (const LayerHook[]){{"xrCreateSession", (PFN_xrVoidFunction)create_session},
                            {"xrBeginSession", (PFN_xrVoidFunction)begin_session},
                            {"xrEndSession", (PFN_xrVoidFunction)end_session},
                            {"xrWaitFrame", (PFN_xrVoidFunction)wait_frame},
                            {"xrGetDisplayRefreshRateFB", (PFN_xrVoidFunction)get_refresh_rate},
                            {NULL}}};
