#include "app/console/console.h"

#include "base/os/clock.h"

#include <assert.h>

/* Pages are laid out for at least this many points, and scaled to the window's pixels. */
enum { PAGE_WIDTH = 1180, PAGE_HEIGHT = 760 };

/* How often the mirror and the page are drawn again. */
enum { MIRROR_PERIOD_MS = 33, PAGE_PERIOD_MS = 200 };

/* Returns the size of the window in pixels. */
static SDL_Point fit_page_to_window(Console *console) {
    SDL_Point pixels = {1, 1};
    SDL_GL_GetDrawableSize(console->sdl, &pixels.x, &pixels.y);
    pixels = (SDL_Point){SDL_max(pixels.x, 1), SDL_max(pixels.y, 1)};
    float scale = fminf((float)pixels.x / PAGE_WIDTH, (float)pixels.y / PAGE_HEIGHT);
    console->ui.width = (float)pixels.x / scale;
    console->ui.height = (float)pixels.y / scale;
    return pixels;
}

static void run_page(Console *console, UiEvent event) {
    ui_begin(&console->ui, event);
    console->mirror_bounds = console->page.run(console->page.self, &console->ui);
    console->display_window->console_wants_keys = console->page.wants_all_keys(console->page.self);
}

static bool take_mouse(Console *console, const SDL_Event *event) {
    int width = 1;
    SDL_GetWindowSize(console->sdl, &width, NULL);
    float scale = console->ui.width / (float)width;
    if (event->type == SDL_MOUSEMOTION)
        console->ui.mouse =
            (vec2s){{(float)event->motion.x * scale, (float)event->motion.y * scale}};
    if (event->type == SDL_MOUSEBUTTONDOWN && event->button.button == SDL_BUTTON_LEFT) {
        console->ui.mouse =
            (vec2s){{(float)event->button.x * scale, (float)event->button.y * scale}};
        run_page(console, (UiEvent){.click = true});
    } else if (event->type == SDL_MOUSEWHEEL) {
        run_page(console, (UiEvent){.wheel = event->wheel.y});
    }
    return true;
}

static SDL_Keycode key_of(const SDL_Event *event) {
    return event->key.keysym.sym == SDLK_KP_ENTER ? SDLK_RETURN : event->key.keysym.sym;
}

static bool is_shortcut(SDL_Keycode key) {
    return key == SDLK_ESCAPE || (key >= SDLK_F1 && key <= SDLK_F12);
}

static void bring_forward(SDL_Window *sdl) {
    SDL_RaiseWindow(sdl);
    SDL_SetWindowInputFocus(sdl);
}

/* In the participant's window our shortcuts need Shift, so that a slip cannot skip a trial. */
static bool take_participants_key(Console *console, const SDL_Event *event) {
    if (event->type != SDL_KEYDOWN || !is_shortcut(key_of(event)))
        return false;
    if (event->key.repeat || !(event->key.keysym.mod & KMOD_SHIFT))
        return true;
    run_page(console, (UiEvent){.key = key_of(event)});
    if (console->page.wants_all_keys(console->page.self))
        bring_forward(console->sdl);
    return true;
}

static bool take_key(Console *console, const SDL_Event *event) {
    bool wants_all = console->page.wants_all_keys(console->page.self);
    if (event->type == SDL_TEXTINPUT) {
        if (wants_all)
            run_page(console, (UiEvent){.typed = event->text.text});
        return wants_all;
    }
    SDL_Keycode key = key_of(event);
    bool shortcut = is_shortcut(key);
    bool navigates = key == SDLK_TAB || console->ui.focus != 0;
    if (!wants_all && !shortcut && !navigates)
        return false;
    if (!event->key.repeat || !(shortcut || key == SDLK_RETURN || key == SDLK_SPACE))
        run_page(console, (UiEvent){.key = key, .shift = event->key.keysym.mod & KMOD_SHIFT});
    return true;
}

static bool take_event(void *self, const SDL_Event *event) {
    Console *console = self;
    bool in_console = event->window.windowID == SDL_GetWindowID(console->sdl);
    bool taken = false;
    if (!console->page.run)
        return false;
    if (event->type == SDL_KEYDOWN || event->type == SDL_TEXTINPUT)
        taken = in_console ? take_key(console, event) : take_participants_key(console, event);
    else if (in_console && event->type >= SDL_MOUSEMOTION && event->type <= SDL_MOUSEWHEEL)
        taken = take_mouse(console, event);
    if (taken)
        console->laid_out_ns = 0;
    return taken;
}

/* X11 counts in pixels, so a dense screen needs a larger window. */
static SDL_Point initial_window_size(void) {
    SDL_Rect screen = {0, 0, PAGE_WIDTH, PAGE_HEIGHT};
    SDL_GetDisplayUsableBounds(0, &screen);
    float scale = fminf(fmaxf(1, (float)screen.h / 1200),
                        fminf((float)screen.w / PAGE_WIDTH, (float)screen.h / PAGE_HEIGHT));
    return (SDL_Point){(int)(PAGE_WIDTH * scale), (int)(PAGE_HEIGHT * scale)};
}

bool console_open(Console *console, const DisplayDevice *display, const char *title, Error *error) {
    GlWindow *window = display->window;
    assert(window);
    *console = (Console){.display_window = window,
                         .sdl = window->sdl,
                         .ui.graphics = display->graphics,
                         .page_picture.flat = true};
    SDL_Point size = initial_window_size();
    window->adopted = display->window_is_mirror;
    if (!window->adopted)
        console->sdl =
            SDL_CreateWindow(title, 0, 0, size.x, size.y,
                             SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!console->sdl)
        return error_set(error, "cannot open the console's window: %s", SDL_GetError());
    SDL_SetWindowTitle(console->sdl, title);
    SDL_SetWindowSize(console->sdl, size.x, size.y);
    SDL_SetWindowMinimumSize(console->sdl, PAGE_WIDTH / 2, PAGE_HEIGHT / 2);
    if (window->adopted)
        SDL_SetWindowPosition(console->sdl, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED);
    SDL_GL_MakeCurrent(console->sdl, window->context);
    SDL_GL_SetSwapInterval(0);
    SDL_GL_MakeCurrent(window->sdl, window->context);
    fit_page_to_window(console);
    window->listener = (WindowListener){.take = take_event, .self = console};
    return true;
}

void console_close(Console *console) {
    GlWindow *window = console->display_window;
    window->listener = (WindowListener){0};
    if (console->sdl && console->sdl != window->sdl)
        SDL_DestroyWindow(console->sdl);
}

void console_show_page(Console *console, ConsolePage page, ConsoleStacking stacking) {
    assert(page.run && page.wants_all_keys);
    console->page = page;
    console->ui.focus = 0;
    console->laid_out_ns = 0;
    run_page(console, (UiEvent){0});
    SDL_Window *participants_window = console->display_window->sdl;
    if (console->sdl != participants_window)
        bring_forward(stacking == CONSOLE_IN_FRONT ? console->sdl : participants_window);
}

void console_remove_page(Console *console) {
    console->page = (ConsolePage){0};
}

/* One blit can only average four pixels, so a large picture is halved first, or its text would
 * break up. */
static void show_mirror(Console *console, const RenderTarget *picture, SDL_Point pixels) {
    UiRect bounds = console->mirror_bounds;
    float scale = (float)pixels.x / console->ui.width;
    SDL_Rect place = {(int)(bounds.x * scale), pixels.y - (int)((bounds.y + bounds.height) * scale),
                      (int)(bounds.width * scale), (int)(bounds.height * scale)};

    for (RenderTarget *half = console->mirror_halves;
         half < console->mirror_halves + COUNT_OF(console->mirror_halves) &&
         (picture->width > 2 * place.w || picture->height > 2 * place.h);
         picture = half++)
        target_halve(picture, half);
    window_blit(picture, place);
}

void console_refresh(Console *console, const RenderTarget *participants_view) {
    assert(console->page.run);
    int64_t now_ns = clock_now_ns();
    if (now_ns - console->shown_ns < MIRROR_PERIOD_MS * NS_PER_MS ||
        SDL_GetWindowFlags(console->sdl) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN))
        return;
    const GlWindow *window = console->display_window;
    SDL_GL_MakeCurrent(console->sdl, window->context);
    SDL_Point pixels = fit_page_to_window(console);
    if (now_ns - console->laid_out_ns >= PAGE_PERIOD_MS * NS_PER_MS ||
        pixels.x != console->page_picture.width || pixels.y != console->page_picture.height) {
        run_page(console, (UiEvent){0});
        ui_draw(&console->ui, &console->page_picture, pixels.x, pixels.y);
        console->laid_out_ns = now_ns;
    }
    window_blit(&console->page_picture, (SDL_Rect){0, 0, pixels.x, pixels.y});
    if (participants_view)
        show_mirror(console, participants_view, pixels);
    SDL_GL_SwapWindow(console->sdl);
    SDL_GL_MakeCurrent(window->sdl, window->context);
    console->shown_ns = now_ns;
}
