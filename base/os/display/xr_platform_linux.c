#include "base/os/display/xr_platform.h"

#include "base/os/clock.h"

#include <GL/glx.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define XR_USE_PLATFORM_XLIB
#define XR_USE_GRAPHICS_API_OPENGL
#define XR_USE_TIMESPEC
#include <openxr/openxr_platform.h>

const char os_xr_context_failure[] =
    "the window has no GLX context, which the headset's runtime needs";
const char os_xr_context_failure_hint[] =
    "run under X11 or XWayland, without SDL_VIDEO_X11_FORCE_EGL";
const char os_xr_time_extension[] = XR_KHR_CONVERT_TIMESPEC_TIME_EXTENSION_NAME;
const char os_xr_runtime_names[] = "Monado, SteamVR or WiVRn";
const char os_xr_runtime_instructions[] =
    "  Monado: install it, and start monado-service with the headset plugged in.\n"
    "  SteamVR: start it, and in Settings, under OpenXR, make it the current runtime.\n"
    "  WiVRn: start its server, and connect from its app on the headset.\n"
    "  XR_RUNTIME_JSON, or else ~/.config/openxr/1/active_runtime.json, names the one in use.";

static bool describe_current_context(XrGraphicsBindingOpenGLXlibKHR *out_binding) {
    Display *display = glXGetCurrentDisplay();
    GLXContext context = glXGetCurrentContext();
    if (!context)
        return false;
    int wanted[] = {GLX_FBCONFIG_ID, 0, None};
    int screen = 0;
    int count = 0;
    glXQueryContext(display, context, GLX_FBCONFIG_ID, &wanted[1]);
    glXQueryContext(display, context, GLX_SCREEN, &screen);
    GLXFBConfig *configs = glXChooseFBConfig(display, screen, wanted, &count);
    if (!configs)
        return false;
    if (count > 0) {
        int visual = 0;
        glXGetFBConfigAttrib(display, configs[0], GLX_VISUAL_ID, &visual);
        *out_binding =
            (XrGraphicsBindingOpenGLXlibKHR){.type = XR_TYPE_GRAPHICS_BINDING_OPENGL_XLIB_KHR,
                                             .xDisplay = display,
                                             .visualid = (uint32_t)visual,
                                             .glxFBConfig = configs[0],
                                             .glxDrawable = glXGetCurrentDrawable(),
                                             .glxContext = context};
    }
    XFree(configs);
    return count > 0;
}

bool os_xr_create_session(XrInstance instance, XrSystemId system, XrSession *out_session,
                          XrResult *out_result) {
    XrGraphicsBindingOpenGLXlibKHR binding;
    if (!describe_current_context(&binding))
        return false;
    XrSessionCreateInfo info = {
        .type = XR_TYPE_SESSION_CREATE_INFO, .next = &binding, .systemId = system};
    *out_result = xrCreateSession(instance, &info, out_session);
    return true;
}

static void exit_at_once(int status, void *unused) {
    (void)unused;
    fflush(stdout);
    _Exit(status);
}

void os_xr_abandon_runtime(void) {
    on_exit(exit_at_once, NULL); /* the last handler to be registered runs first */
}

OsXrClock os_xr_clock(XrInstance instance) {
    OsXrClock clock = {.instance = instance};
    xrGetInstanceProcAddr(instance, "xrConvertTimeToTimespecTimeKHR", &clock.convert);
    return clock;
}

bool os_xr_time_ns(OsXrClock clock, XrTime time, int64_t *out_ns) {
    PFN_xrConvertTimeToTimespecTimeKHR convert = (PFN_xrConvertTimeToTimespecTimeKHR)clock.convert;
    struct timespec converted;
    if (!convert || time <= 0 || XR_FAILED(convert(clock.instance, time, &converted)))
        return false;
    *out_ns = converted.tv_sec * NS_PER_S + converted.tv_nsec;
    return true;
}
