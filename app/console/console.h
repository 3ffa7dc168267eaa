/* The experimenter's window. It shows one page at a time, with a mirror of the participant's view.
 *
 * It draws on the render thread, after the headset has its frame, without waiting for the monitor.
 * A page that is shown during a session must not touch the disk. */
#pragma once

#include "app/console/ui.h"
#include "app/displays/window.h"
#include "app/frame/frame_loop.h"

typedef struct {
    /* Returns where the mirror goes. */
    Rect (*run)(void *self, Ui *ui);
    void *self;
    /* If this is false, keys that the page does not use go to the participant's panel. */
    bool (*wants_all_keys)(const void *self);
} ConsolePage;

typedef struct {
    FrameLoop *loop;
    SDL_Window *sdl;
    Ui ui;
    ConsolePage page;
    Target picture, halves[3];
    Rect mirror;
    int64_t laid_out_ns, shown_ns;
} Console;

/* It must stay at this address. With a headset, it takes over the mirror window. */
bool console_open(Console *console, FrameLoop *loop, const char *title, Error *error);
void console_close(Console *console);

/* `in_front` raises it over a participant's window; otherwise that is raised over it. */
void console_turn_to(Console *console, ConsolePage page, bool in_front);

/* Call after each frame. */
void console_refresh(Console *console);

/* A page's title bar, with a remark at its right end. Returns the room below it. */
Rect console_heading(Ui *ui, const char *title, const char *remark);

/* Lines for the headset and both controllers, from the latest frame. */
void console_devices(Ui *ui, Rect *room, const FrameLoop *loop);
