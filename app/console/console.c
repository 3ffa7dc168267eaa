#include "app/console/console.h"

#include "base/os/clock.h"
#include "vis/draw/theme.h"

/* Pages are laid out for at least this many points, and scaled to the window's pixels. */
enum { PAGE_WIDTH = 1180, PAGE_HEIGHT = 760, MIRROR_MS = 33, LAYOUT_MS = 200 };

static SDL_Point size_page(Console *console) {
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
    console->mirror = console->page.run(console->page.self, &console->ui);
    console->loop->display->window->keys_taken = console->page.wants_all_keys(console->page.self);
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
    bool own_window = event->window.windowID == SDL_GetWindowID(console->sdl);
    bool taken = false;
    if (!console->page.run)
        return false;
    if (event->type == SDL_KEYDOWN || event->type == SDL_TEXTINPUT)
        taken = own_window ? take_key(console, event) : take_participants_key(console, event);
    else if (own_window && event->type >= SDL_MOUSEMOTION && event->type <= SDL_MOUSEWHEEL)
        taken = take_mouse(console, event);
    if (taken)
        console->laid_out_ns = 0;
    return taken;
}

/* X11 counts in pixels, so a dense screen needs a larger window. */
static SDL_Point first_size(void) {
    SDL_Rect screen = {0, 0, PAGE_WIDTH, PAGE_HEIGHT};
    SDL_GetDisplayUsableBounds(0, &screen);
    float scale = fminf(fmaxf(1, (float)screen.h / 1200),
                        fminf((float)screen.w / PAGE_WIDTH, (float)screen.h / PAGE_HEIGHT));
    return (SDL_Point){(int)(PAGE_WIDTH * scale), (int)(PAGE_HEIGHT * scale)};
}

bool console_open(Console *console, FrameLoop *loop, const char *title, Error *error) {
    GlWindow *window = loop->display->window;
    *console =
        (Console){loop, window->sdl, .ui.graphics = loop->display->graphics, .picture.flat = true};
    SDL_Point size = first_size();
    window->adopted = loop->display->window_is_mirror;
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
    size_page(console);
    window->listener = (Listener){take_event, console};
    return true;
}

void console_close(Console *console) {
    GlWindow *window = console->loop->display->window;
    window->listener = (Listener){0};
    if (console->sdl && console->sdl != window->sdl)
        SDL_DestroyWindow(console->sdl);
}

void console_turn_to(Console *console, ConsolePage page, bool in_front) {
    console->page = page;
    console->ui.focus = 0;
    console->laid_out_ns = 0;
    GlWindow *window = console->loop->display->window;
    if (!page.run)
        return;
    run_page(console, (UiEvent){0});
    if (console->sdl != window->sdl)
        bring_forward(in_front ? console->sdl : window->sdl);
}

/* One blit can only average four pixels, so a large picture is halved first, or its text would
 * break up. */
static void show_mirror(Console *console, SDL_Point pixels) {
    Rect room = console->mirror;
    float scale = (float)pixels.x / console->ui.width;
    SDL_Rect place = {(int)(room.x * scale), pixels.y - (int)((room.y + room.height) * scale),
                      (int)(room.width * scale), (int)(room.height * scale)};
    const Target *picture = &console->loop->targets[0];
    for (Target *half = console->halves;
         half < console->halves + COUNT_OF(console->halves) &&
         (picture->width > 2 * place.w || picture->height > 2 * place.h);
         picture = half++)
        target_halve(picture, half);
    window_blit(picture, place);
}

void console_refresh(Console *console) {
    int64_t now_ns = clock_now_ns();
    if (now_ns - console->shown_ns < MIRROR_MS * NS_PER_MS ||
        SDL_GetWindowFlags(console->sdl) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN))
        return;
    const FrameLoop *loop = console->loop;
    const GlWindow *window = loop->display->window;
    SDL_GL_MakeCurrent(console->sdl, window->context);
    SDL_Point pixels = size_page(console);
    if (now_ns - console->laid_out_ns >= LAYOUT_MS * NS_PER_MS ||
        pixels.x != console->picture.width || pixels.y != console->picture.height) {
        run_page(console, (UiEvent){0});
        ui_draw(&console->ui, &console->picture, pixels.x, pixels.y);
        console->laid_out_ns = now_ns;
    }
    window_blit(&console->picture, (SDL_Rect){0, 0, pixels.x, pixels.y});
    if (loop->targets[0].width > 0 && !loop->display->trouble)
        show_mirror(console, pixels);
    SDL_GL_SwapWindow(console->sdl);
    SDL_GL_MakeCurrent(window->sdl, window->context);
    console->shown_ns = now_ns;
}

Rect console_heading(Ui *ui, const char *title, const char *remark) {
    float used =
        ui_text(ui, ui->width - 16, 18,
                (Pen){15, THEME_QUIET_TEXT, .align = 1, .width = ui->width / 2}, "%s", remark)
            .x;
    ui_text(ui, 16, 13, (Pen){20, THEME_TEXT, true, .width = ui->width - used - 60}, "%s", title);
    return (Rect){16, 52, ui->width - 32, ui->height - 68};
}

void console_devices(Ui *ui, Rect *room, const FrameLoop *loop) {
    static const char *const hands[HAND_COUNT] = {"Left hand", "Right hand"};
    const DisplayDevice *display = loop->display;
    const InputFrame *input = &loop->input;
    if (!display->station.headset) {
        ui_status(ui, room, input->attending ? UI_GOOD : UI_WARNING, "Window",
                  input->attending ? "Mouse and keyboard" : "Minimised");
        return;
    }
    if (display->trouble)
        ui_status(ui, room, UI_BAD, "Headset", "Runtime lost; reconnecting");
    else if (!input->attending)
        ui_status(ui, room, UI_WARNING, "Headset", "Not worn, or in a system menu");
    else if (input->head.flags != POSE_TRACKED)
        ui_status(ui, room, UI_BAD, "Headset", "Not tracked");
    else
        ui_status(ui, room, UI_GOOD, "Headset", "%s, %.0f Hz", display->station.headset,
                  display->station.refresh_hz);
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        if (pose_is_valid(input->hands[hand].grip))
            ui_status(ui, room, UI_GOOD, hands[hand], "Tracked (%s)",
                      device_name(input->hands[hand].device));
        else
            ui_status(ui, room, UI_WARNING, hands[hand], "Off, or not tracked");
    }
}
