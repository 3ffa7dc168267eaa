/* An SDL window with a GL context, and its keyboard. The desktop display uses one, and so does the
 * headset for its mirror. Each frame, pass the events of window_poll to window_take_event. */
#pragma once

#include "app/displays/display_device.h"
#include "app/displays/speaker.h"
#include "base/os/display/window_system.h"

#include <SDL.h>

/* Sees every event first, and returns true to keep it from the display. */
typedef struct {
    bool (*take)(void *self, const SDL_Event *event);
    void *self;
} WindowListener;

typedef struct GlWindow {
    SDL_Window *sdl;
    SDL_GLContext context;
    SDL_Window *hidden; /* these two are from window_add_shared_context */
    SDL_GLContext shared_context;
    bool closed; /* by its button, by Escape, or by a signal */
    bool typing; /* keys are text and not controls */
    WindowListener listener;
    bool console_wants_keys; /* the console wants every key that is pressed in the console's window
                              */
    bool adopted;            /* the console draws this mirror window, so the headset must not */
    Speaker speaker;
} GlWindow;

/* With `for_headset`, the window is smaller and its context is one that OpenXR accepts. On failure,
 * there is nothing to close. */
bool window_open(GlWindow *window, const char *title, bool for_headset, Error *error);
void window_close(GlWindow *window);
Graphics *window_create_graphics(Fonts *fonts, Error *error);

/* Makes a second context, for another thread, that shares its objects with the window's. That
 * thread must have released it before window_close. */
bool window_add_shared_context(GlWindow *window, OsGlContext *out_context, Error *error);

/* Gives the next event that the listener does not take. False if there is none. */
bool window_poll(GlWindow *window, SDL_Event *out_event);

/* Turns a key or typed text into a press. Returns true if later events should wait for the next
 * frame, because this one may change the screen that they are meant for, or the frame is full. */
bool window_take_event(GlWindow *window, const SDL_Event *event, InputFrame *input);

/* When an event happened, on our clock. */
int64_t window_event_time_ns(const SDL_Event *event);

/* Copies a picture into the current window, as large as it fits in a rectangle of its pixels that
 * is measured from the bottom left. */
void window_blit(const RenderTarget *picture, SDL_Rect area);

/* Shows a picture as large as it fits. */
void window_show(const GlWindow *window, const RenderTarget *picture);
