#include "app/displays/desktop.h"

#include "app/displays/monitor_view.h"
#include "app/displays/window.h"
#include "base/os/clock.h"

static const float turn_deg_per_pixel = 0.25F;
static const float push_m_per_notch = 0.06F;
static const float walk_m_per_s = 0.6F;
static const float look_deg_per_s = 70;

typedef struct {
    DisplayDevice display;
    Arena arena;
    GlWindow window;
    Vec3 eyes;
    float yaw_deg, pitch_deg;
    SDL_Point cursor;
    Uint32 buttons;
    int64_t frame_start_ns, period_ns;
} Desktop;

/* Returns true if later events should wait: a drag must start where the button went down. */
static bool handle_mouse_event(Desktop *desktop, const SDL_Event *event, InputFrame *input) {
    HandInput *mouse = &input->hands[HAND_RIGHT];
    if (event->type == SDL_MOUSEWHEEL)
        mouse->push_m -= (float)event->wheel.y * push_m_per_notch;
    if (event->type == SDL_MOUSEMOTION) {
        float right_deg = (float)(event->motion.x - desktop->cursor.x) * turn_deg_per_pixel;
        float down_deg = (float)(event->motion.y - desktop->cursor.y) * turn_deg_per_pixel;
        desktop->cursor = (SDL_Point){event->motion.x, event->motion.y};
        if (desktop->buttons & SDL_BUTTON_RMASK) {
            mouse->turn_right_deg += right_deg;
            mouse->turn_down_deg += down_deg;
        } else if (desktop->buttons & SDL_BUTTON_MMASK) {
            desktop->yaw_deg -= right_deg;
            desktop->pitch_deg -= down_deg;
        }
    }
    if (event->type != SDL_MOUSEBUTTONDOWN && event->type != SDL_MOUSEBUTTONUP)
        return false;
    desktop->cursor = (SDL_Point){event->button.x, event->button.y};
    Uint32 button = (Uint32)SDL_BUTTON(event->button.button);
    desktop->buttons =
        event->type == SDL_MOUSEBUTTONDOWN ? desktop->buttons | button : desktop->buttons & ~button;
    if (event->type == SDL_MOUSEBUTTONDOWN && button == SDL_BUTTON_LMASK)
        input_press(input, (Press){.kind = PRESS_TRIGGER,
                                   .hand = HAND_RIGHT,
                                   .time_ns = window_event_time_ns(event)});
    return true;
}

static void handle_events(Desktop *desktop, InputFrame *input) {
    Uint32 held = desktop->buttons;
    for (SDL_Event event; window_poll(&desktop->window, &event);)
        if (handle_mouse_event(desktop, &event, input) ||
            window_take_event(&desktop->window, &event, input))
            break;
    /* A button counts as held in the frame of its release, so the last of a drag is not lost. */
    held |= desktop->buttons;
    input->hands[HAND_RIGHT].trigger_held = held & SDL_BUTTON_LMASK;
    input->hands[HAND_RIGHT].turn_held = held & SDL_BUTTON_RMASK;
}

static void move_with_keys(Desktop *desktop, float elapsed_s, InputFrame *input) {
    const Uint8 *keys = SDL_GetKeyboardState(NULL);
    bool console_has_keys =
        desktop->window.console_wants_keys && SDL_GetKeyboardFocus() != desktop->window.sdl;
    if (!desktop->window.typing && !console_has_keys) {
        Vec3 step = xyz((float)(keys[SDL_SCANCODE_D] - keys[SDL_SCANCODE_A]), 0,
                        (float)(keys[SDL_SCANCODE_S] - keys[SDL_SCANCODE_W]));
        desktop->yaw_deg +=
            (float)(keys[SDL_SCANCODE_Q] - keys[SDL_SCANCODE_E]) * look_deg_per_s * elapsed_s;
        desktop->eyes = pose_point(pose_at(desktop->eyes, desktop->yaw_deg, 0),
                                   glms_vec3_scale(step, walk_m_per_s * elapsed_s));
        HandInput *mouse = &input->hands[HAND_RIGHT];
        mouse->stick = (vec2s){{(float)(keys[SDL_SCANCODE_RIGHT] - keys[SDL_SCANCODE_LEFT]),
                                (float)(keys[SDL_SCANCODE_UP] - keys[SDL_SCANCODE_DOWN])}};
        mouse->climb = (float)(keys[SDL_SCANCODE_PAGEUP] - keys[SDL_SCANCODE_PAGEDOWN]);
        input->hands[HAND_LEFT].squeeze_held =
            keys[SDL_SCANCODE_LSHIFT] || keys[SDL_SCANCODE_RSHIFT];
    }
    desktop->pitch_deg = glm_clamp(desktop->pitch_deg, -80, 80);
}

static Pose ray_through_cursor(const Desktop *desktop, const View *view) {
    int width = 0;
    int height = 0;
    SDL_GetWindowSize(desktop->window.sdl, &width, &height);
    float x =
        glm_lerp(view->tan_left, view->tan_right, ((float)desktop->cursor.x + 0.5F) / (float)width);
    float y =
        glm_lerp(view->tan_up, view->tan_down, ((float)desktop->cursor.y + 0.5F) / (float)height);
    return pose_compose(view->pose, pose_facing(xyz(0, 0, 0), xyz(-x, -y, 1)));
}

static FrameStatus begin_frame(DisplayDevice *self, DisplayFrame *out_frame, Error *error) {
    (void)error;
    Desktop *desktop = (Desktop *)self;
    /* Where there is no vertical sync, this keeps to the refresh rate. */
    clock_sleep_ns(desktop->frame_start_ns + desktop->period_ns * 19 / 20 - clock_now_ns());
    int64_t now_ns = clock_now_ns();
    *out_frame = (DisplayFrame){
        .input = {.display_ns = now_ns + desktop->period_ns, .period_ns = desktop->period_ns}};
    InputFrame *input = &out_frame->input;
    handle_events(desktop, input);
    move_with_keys(desktop, fminf((float)s_from_ns(now_ns - desktop->frame_start_ns), 0.25F),
                   input);
    desktop->frame_start_ns = now_ns;

    int width = 0;
    int height = 0;
    SDL_GL_GetDrawableSize(desktop->window.sdl, &width, &height);
    input->head =
        (TrackedPose){.pose = pose_at(desktop->eyes, desktop->yaw_deg, desktop->pitch_deg),
                      .flags = POSE_TRACKED};
    input->attending =
        !(SDL_GetWindowFlags(desktop->window.sdl) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN));
    out_frame->views[0] = monitor_view(input->head.pose, SDL_max(width, 1), SDL_max(height, 1));
    out_frame->view_count = input->attending;
    HandInput *mouse = &input->hands[HAND_RIGHT];
    mouse->device = DEVICE_MOUSE;
    mouse->grip = mouse->aim = (TrackedPose){
        .pose = ray_through_cursor(desktop, &out_frame->views[0]), .flags = POSE_TRACKED};
    return desktop->window.closed ? FRAME_CLOSED : FRAME_READY;
}

static bool present(DisplayDevice *self, size_t view, const RenderTarget *picture, Error *error) {
    (void)view, (void)error;
    window_show(&((Desktop *)self)->window, picture);
    return true;
}

static bool end_frame(DisplayDevice *self, const DisplayFrame *frame, const OutputFrame *output,
                      Error *error) {
    (void)error;
    speaker_play(&((Desktop *)self)->window.speaker, output);
    ((Desktop *)self)->window.typing = frame->typing;
    return true;
}

static void destroy(DisplayDevice *self) {
    Desktop *desktop = (Desktop *)self;
    graphics_destroy(self->graphics);
    window_close(&desktop->window);
    Arena arena = desktop->arena;
    arena_clear(&arena);
}

DisplayDevice *desktop_display_create(const char *title, Fonts *fonts, Error *error) {
    Arena arena = {0};
    Desktop *desktop = ARENA_NEW(&arena, Desktop, 1);
    *desktop = (Desktop){.display = {.begin_frame = begin_frame,
                                     .present = present,
                                     .end_frame = end_frame,
                                     .destroy = destroy,
                                     .stand_back_m = MONITOR_STAND_BACK_M},
                         .arena = arena,
                         .eyes = xyz(0, STANDING_EYES_M, 0)};
    DisplayDevice *display = &desktop->display;
    if (window_open(&desktop->window, title, false, error))
        display->graphics = window_create_graphics(fonts, error);
    if (!display->graphics) {
        destroy(display);
        return NULL;
    }
    display->window = &desktop->window;
    SDL_GL_SetSwapInterval(1);
    SDL_DisplayMode mode = {0};
    SDL_GetCurrentDisplayMode(SDL_GetWindowDisplayIndex(desktop->window.sdl), &mode);
    display->station = (Station){.display = "desktop",
                                 .runtime = SDL_GetCurrentVideoDriver(),
                                 .gpu = (const char *)glGetString(GL_RENDERER),
                                 .swapchain_format = "GL_SRGB8_ALPHA8",
                                 .space = "virtual",
                                 .refresh_hz = mode.refresh_rate > 0 ? mode.refresh_rate : 60};
    desktop->period_ns = ns_from_s(1 / display->station.refresh_hz);
    return display;
}
