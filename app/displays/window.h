/* An SDL window with a GL context, and its keyboard. Both the desktop display and the headset's
 * mirror are one. */
#pragma once

#include "app/displays/display.h"
#include "app/displays/speaker.h"

#include <SDL.h>

/* Sees every event first, and returns true to keep it from the display. */
typedef struct {
    bool (*take)(void *self, const SDL_Event *event);
    void *self;
} Listener;

typedef struct GlWindow {
    SDL_Window *sdl;
    SDL_GLContext context;
    bool closed; /* by its button, by Escape, or by a signal */
    bool typing;
    Listener listener;
    bool keys_taken; /* the listener wants all that reach its own window */
    bool adopted;    /* a mirror that someone else now draws */
    Speaker speaker;
} GlWindow;

/* `x11` is for a headset: its runtime needs a GLX context. On failure, there is nothing to close.
 */
bool window_open(GlWindow *window, const char *title, bool x11, Error *error);
void window_close(GlWindow *window);
Graphics *window_create_graphics(Fonts *fonts, Error *error);

/* The next event that the listener has left. */
bool window_poll(GlWindow *window, SDL_Event *out_event);

/* Turns a key or typed text into a press. Returns true if later events should wait for the next
 * frame, because this one may change the screen that they are meant for. */
bool window_take_event(GlWindow *window, const SDL_Event *event, InputFrame *input);

/* When an event happened, on our clock. */
int64_t window_event_time_ns(const SDL_Event *event);

/* Copies a picture into the current window, as large as it fits in a rectangle of its pixels that
 * is measured from the bottom left. */
void window_blit(const Target *picture, SDL_Rect room);

/* Shows a picture as large as it fits. */
void window_show(const GlWindow *window, const Target *picture);
