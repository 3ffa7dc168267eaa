/* An OpenXR API layer for the tests. It sits between the program and Monado, and makes the runtime
 * seem to do what Monado's scripted headset cannot. A test appends lines to the file `commands` in
 * $RIG_LAYER_FOLDER:
 *
 *     presence 0|1             the headset is taken off, or put on
 *     focus 0|1                a system menu opens, or closes
 *     awake 0|1                the session stops, or becomes ready again
 *     rate HZ ANNOUNCED        the refresh rate changes; if ANNOUNCED is 0, only the periods show
 * it stall FUNCTION           xrWaitFrame or xrEndFrame blocks, until `stall nothing` track-head
 * 0|1           poses stay valid, but are not tracked track-hands 0|1 recentre SPACE KNOWN X Z
 * YAW_DEG the origin of `stage` or `local` moves to this place in the room; if KNOWN is 0, the
 * event does not say where
 *
 * and before the program starts:
 *
 *     controllers PROFILE      Monado's Index controllers pose as, say, htc/vive_controller
 *     reject PROFILE           the runtime refuses this profile's bindings
 *
 * The layer adds a byte to the file `frames` there whenever the program reads the controllers. It
 * serves one session at a time, on one thread. */
#pragma once

#include <openxr/openxr.h>
#include <stdbool.h>
#include <stddef.h>

/* A line of `commands`, from its second word on. */
typedef struct {
    const char *word;
    double numbers[5]; /* the words as numbers, starting with `word` */
} Arguments;

typedef struct {
    const char *name;
    void (*run)(const Arguments *arguments);
} LayerCommand;

typedef struct {
    const char *name;
    PFN_xrVoidFunction function;
} LayerHook;

/* What one file adds to the layer. Each list ends with a NULL name. */
typedef struct {
    const LayerCommand *commands;
    const LayerHook *hooks;
} LayerPart;

extern const LayerPart layer_session, layer_spaces, layer_controllers;

typedef struct {
    XrInstance instance;
    XrSession session;
    XrTime frame_time; /* of the latest frame */
} LayerState;

extern LayerState layer;

/* The runtime's own function, as in NEXT(xrWaitFrame)(session, info, state). */
#define NEXT(name) ((PFN_##name)layer_next_function(#name))
PFN_xrVoidFunction layer_next_function(const char *name);

/* Carries out the commands that have been added since the last call. */
void layer_read_commands(void);

/* The program gets the event before any of the runtime's. */
void layer_post_event(const void *event, size_t size);

/* Blocks for as long as this function is to stall. */
void layer_stall_in(const char *function);
