/* The experimenter's window. It shows one page at a time, with a mirror of the participant's view,
 * and hands the mouse and the keyboard to that page. Open it, show a page, and refresh it after
 * each frame.
 *
 * It draws on the render thread, after the headset has its frame, without waiting for the monitor.
 * A page that is shown during a session must therefore not touch the disk. */
#pragma once

#include "app/console/ui.h"
#include "app/displays/window.h"

typedef struct {
    /* Adds the page's widgets and acts on them. Returns where the mirror goes. */
    UiRect (*run)(void *self, Ui *ui);
    /* If this is false, keys that the page does not use go to the participant's panel. */
    bool (*wants_all_keys)(const void *self);
    void *self;
} ConsolePage;

typedef struct {
    GlWindow *display_window; /* whose GL context and events the console shares */
    SDL_Window *sdl;          /* the console's window; with a headset, it is the display's too */
    Ui ui;
    ConsolePage page; /* `{0}` for none */
    RenderTarget page_picture;
    RenderTarget mirror_halves[3]; /* the participant's view at a half, a quarter and an eighth */
    UiRect mirror_bounds;
    int64_t laid_out_ns, shown_ns;
} Console;

/* The console must stay at this address. With a headset, it takes over the mirror window. Close it
 * even if this fails. */
bool console_open(Console *console, const DisplayDevice *display, const char *title, Error *error);
void console_close(Console *console);

/* Where the console goes if the participant has a window on the same screen. */
typedef enum { CONSOLE_IN_FRONT, CONSOLE_BEHIND } ConsoleStacking;

void console_show_page(Console *console, ConsolePage page, ConsoleStacking stacking);
void console_remove_page(Console *console);

/* `participants_view` is NULL if there is nothing to mirror. */
void console_refresh(Console *console, const RenderTarget *participants_view);
