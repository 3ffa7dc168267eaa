/* The connection to an OpenXR runtime: its instance, its headset and its clock. */
#pragma once

#include "app/displays/display_device.h"
#include "base/os/display/xr_platform.h"

#define XR_USE_GRAPHICS_API_OPENGL
#include <openxr/openxr_platform.h>

typedef struct {
    XrInstance instance;
    XrSystemId system;
    char name[XR_MAX_RUNTIME_NAME_SIZE + 32]; /* with its version */
    char headset[XR_MAX_SYSTEM_NAME_SIZE];
    OsXrClock clock;
    PFN_xrGetDisplayRefreshRateFB get_refresh_rate; /* NULL if the runtime lacks it */
    int64_t guessed_offset_ns; /* for a runtime that cannot convert times; 0 until it is guessed */
} HeadsetRuntime;

/* Keeps OpenXR's loader from repeating our errors. Call it first, on the main thread. */
void runtime_silence_loader(void);

/* On failure there is nothing to disconnect. */
bool runtime_connect(HeadsetRuntime *runtime, Error *error);
void runtime_disconnect(HeadsetRuntime *runtime);

/* True if the result is a success. Otherwise the error says that the runtime could not `action`. */
bool runtime_ok(const HeadsetRuntime *runtime, XrResult result, const char *action, Error *error);

/* A runtime's time on our clock. The two drift, so each time is converted on its own. */
int64_t runtime_time_ns(const HeadsetRuntime *runtime, XrTime time);

/* The rate that the runtime says its display runs at; 0 if it does not say. */
double runtime_refresh_hz(const HeadsetRuntime *runtime, XrSession session);

Pose pose_from_xr(XrPosef pose);

/* The pose of `space` in `base`. Its flags are 0 if the runtime cannot locate it. */
TrackedPose runtime_locate(XrSpace space, XrSpace base, XrTime time);
