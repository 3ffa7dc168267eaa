/* What SDL leaves to the system when it opens a window for OpenGL. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Tells SDL which video driver to use, so call it before SDL_Init. With `for_headset`, the driver
 * is one whose contexts OpenXR accepts. Returns NULL, or the reason why there can be no window. */
const char *os_window_system_choose(bool for_headset);

/* A GL context and what it draws on, for a window that was opened for a headset. The functions
 * below ask the driver, because SDL may be called on one thread only, and does not notice when a
 * library switches the context. */
typedef struct {
    void *display;
    uintptr_t surface;
    void *context; /* NULL if it is of a kind that OpenXR cannot use */
} OsGlContext;

/* All three concern the thread that calls them. */
OsGlContext os_gl_context_current(void);
void os_gl_context_make_current(OsGlContext context); /* quick if it is current already */
void os_gl_context_release(void);
