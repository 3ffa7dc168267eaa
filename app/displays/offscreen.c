/* Drawing without a display server, through EGL. */
#include "app/displays/display.h"

#include "base/os/clock.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

enum { MAX_DEVICES = 8 };

typedef struct {
    DisplayDevice display;
    Arena arena;
    EGLDisplay egl;
    EGLContext context;
    View view;
    int64_t now_ns;
} Offscreen;

static FrameStatus begin_frame(DisplayDevice *self, Frame *out_frame, Error *error) {
    (void)error;
    Offscreen *offscreen = (Offscreen *)self;
    int64_t period_ns = ns_from_s(1 / self->station.refresh_hz);
    offscreen->now_ns += period_ns;
    *out_frame = (Frame){
        .input = {offscreen->now_ns, period_ns, .attending = true,
                  .head = {offscreen->view.pose, POSE_TRACKED}},
        .views = {offscreen->view},
        .view_count = 1,
    };
    return FRAME_READY;
}

static bool present(DisplayDevice *self, size_t view, const Target *picture, Error *error) {
    (void)self, (void)view, (void)picture, (void)error;
    return true;
}

static bool end_frame(DisplayDevice *self, const Frame *frame, const OutputFrame *output,
                      Error *error) {
    (void)frame, (void)output;
    glFlush();
    return graphics_check(self->graphics, error);
}

static void destroy(DisplayDevice *self) {
    Offscreen *offscreen = (Offscreen *)self;
    graphics_destroy(self->graphics);
    if (offscreen->context != EGL_NO_CONTEXT) {
        eglMakeCurrent(offscreen->egl, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(offscreen->egl, offscreen->context);
    }
    Arena arena = offscreen->arena;
    arena_clear(&arena);
}

static bool try_context(Offscreen *offscreen, EGLenum platform, void *device) {
    static const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                                        4,
                                        EGL_CONTEXT_MINOR_VERSION,
                                        3,
                                        EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                        EGL_NONE};
    offscreen->egl = eglGetPlatformDisplay(platform, device, NULL);
    if (offscreen->egl == EGL_NO_DISPLAY || !eglInitialize(offscreen->egl, NULL, NULL) ||
        !eglBindAPI(EGL_OPENGL_API))
        return false;
    offscreen->context =
        eglCreateContext(offscreen->egl, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
    return offscreen->context != EGL_NO_CONTEXT &&
           eglMakeCurrent(offscreen->egl, EGL_NO_SURFACE, EGL_NO_SURFACE, offscreen->context);
}

/* Mesa has a platform without surfaces; NVIDIA's driver offers its GPUs as devices. */
static bool create_context(Offscreen *offscreen, Error *error) {
    if (try_context(offscreen, EGL_PLATFORM_SURFACELESS_MESA, NULL))
        return true;
    PFNEGLQUERYDEVICESEXTPROC query =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (query)
        query(MAX_DEVICES, devices, &count);
    for (EGLint i = 0; i < count; i++)
        if (try_context(offscreen, EGL_PLATFORM_DEVICE_EXT, devices[i]))
            return true;
    error_set(error, "EGL offers no OpenGL 4.3 context to draw off screen with");
    return error_hint(error, "install Mesa's drivers: libegl-mesa0 and libgl1-mesa-dri");
}

DisplayDevice *offscreen_display_create(int width, int height, bool headset, Fonts *fonts,
                                        Error *error) {
    static const float eye_tangent = 1.3F; /* 105 degrees */
    Arena arena = {0};
    Offscreen *offscreen = ARENA_NEW(&arena, Offscreen, 1);
    *offscreen =
        (Offscreen){{begin_frame, present, end_frame, destroy}, arena, .now_ns = clock_now_ns()};
    DisplayDevice *display = &offscreen->display;
    Pose head = pose_at(xyz(0, STANDING_EYES_M, 0), 0, 0);
    float across = eye_tangent * (float)width / (float)height;
    offscreen->view = headset
                          ? (View){head, -across, across, -eye_tangent, eye_tangent, width, height}
                          : monitor_view(head, width, height);
    display->stand_back_m = headset ? 0 : MONITOR_STAND_BACK_M;
    if (create_context(offscreen, error))
        display->graphics = graphics_create(eglGetProcAddress, fonts, error);
    if (!display->graphics) {
        destroy(display);
        return NULL;
    }
    display->station = (Station){.display = "offscreen",
                                 .gpu = (const char *)glGetString(GL_RENDERER),
                                 .space = "virtual",
                                 .refresh_hz = 90};
    return display;
}
