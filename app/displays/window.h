/* An SDL window with a GL context, and its keyboard. Both the desktop display and the headset's
 * mirror are one. */
#pragma once

#include "app/display.h"

#include <SDL.h>

typedef struct {
    SDL_Window *sdl;
    SDL_GLContext context;
    bool closed; /* by its button, by Escape, or by a signal */
    bool typing;
} GlWindow;

/* `x11` is for a headset: its runtime needs a GLX context. On failure, there is nothing to close.
 */
bool window_open(GlWindow *window, const char *title, bool x11, Error *error);
void window_close(GlWindow *window);
Graphics *window_create_graphics(Fonts *fonts, Error *error);

/* Turns a key or typed text into a press. Returns true if later events should wait for the next
 * frame, because this one may change the screen that they are meant for. */
bool window_take_event(GlWindow *window, const SDL_Event *event, InputFrame *input);

/* When an event happened, on our clock. */
int64_t window_event_time_ns(const SDL_Event *event);

/* Shows a picture as large as it fits. */
void window_show(const GlWindow *window, const Target *picture);
