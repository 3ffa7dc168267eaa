/* An OpenGL 4.3 core context that needs no window and no display server. */
#pragma once

typedef struct OsOffscreenContext OsOffscreenContext;

/* Makes the new context current. NULL if no driver offers one. */
OsOffscreenContext *os_offscreen_context_create(void);
void os_offscreen_context_destroy(OsOffscreenContext *context);

/* The cause and the hint of the error to report when there is no context. */
extern const char os_offscreen_failure[], os_offscreen_failure_hint[];

typedef void (*OsGlFunction)(void);

/* Looks up a GL function of the current off-screen context. */
OsGlFunction os_offscreen_gl_function(const char *name);
