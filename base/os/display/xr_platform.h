/* The parts of OpenXR that differ between systems: how a session is bound to a GL context, how the
 * runtime's times become ours, and which runtimes there are. */
#pragma once

#include <openxr/openxr.h>
#include <stdbool.h>
#include <stdint.h>

/* Calls xrCreateSession for the current GL context, and sets `*out_result` to what that returned.
 * Returns false, without calling it, if OpenXR cannot use this kind of context. */
bool os_xr_create_session(XrInstance instance, XrSystemId system, XrSession *out_session,
                          XrResult *out_result);

/* The cause and the hint of the error to report for such a context. */
extern const char os_xr_context_failure[], os_xr_context_failure_hint[];

/* The name of the extension that converts times. A runtime need not have it. */
extern const char os_xr_time_extension[];

typedef struct {
    XrInstance instance;
    PFN_xrVoidFunction convert; /* NULL if the runtime cannot convert times */
} OsXrClock;

/* For an instance that was created with os_xr_time_extension. */
OsXrClock os_xr_clock(XrInstance instance);

/* Converts a time to the clock of clock_now_ns. False if the runtime cannot. */
bool os_xr_time_ns(OsXrClock clock, XrTime time, int64_t *out_ns);

/* Call this when a thread is left blocked in the runtime. The program will then end without running
 * the libraries' clean-up, which could wait for that thread or unload its code. */
void os_xr_abandon_runtime(void);

/* For messages: the usual runtimes as "A, B or C", and indented lines on how to start each. */
extern const char os_xr_runtime_names[], os_xr_runtime_instructions[];
