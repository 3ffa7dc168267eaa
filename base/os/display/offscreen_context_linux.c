#include "base/os/display/offscreen_context.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdbool.h>
#include <stdlib.h>

const char os_offscreen_failure[] = "EGL offers no OpenGL 4.3 context to draw off screen with";
const char os_offscreen_failure_hint[] = "install Mesa's drivers: libegl-mesa0 and libgl1-mesa-dri";

struct OsOffscreenContext {
    EGLDisplay display;
    EGLContext handle;
};

static bool try_platform(OsOffscreenContext *context, EGLenum platform, void *device) {
    static const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                                        4,
                                        EGL_CONTEXT_MINOR_VERSION,
                                        3,
                                        EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                        EGL_NONE};
    context->display = eglGetPlatformDisplay(platform, device, NULL);
    if (context->display == EGL_NO_DISPLAY || !eglInitialize(context->display, NULL, NULL) ||
        !eglBindAPI(EGL_OPENGL_API))
        return false;
    context->handle =
        eglCreateContext(context->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
    if (context->handle == EGL_NO_CONTEXT)
        return false;
    if (eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, context->handle))
        return true;
    eglDestroyContext(context->display, context->handle);
    return false;
}

static bool try_each_device(OsOffscreenContext *context) {
    PFNEGLQUERYDEVICESEXTPROC list_devices =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    EGLint count = 0;
    if (!list_devices || !list_devices(0, NULL, &count) || count <= 0)
        return false;
    EGLDeviceEXT *devices = calloc((size_t)count, sizeof *devices);
    bool found = false;
    if (devices && list_devices(count, devices, &count))
        for (EGLint i = 0; i < count && !found; i++)
            found = try_platform(context, EGL_PLATFORM_DEVICE_EXT, devices[i]);
    free(devices);
    return found;
}

OsOffscreenContext *os_offscreen_context_create(void) {
    OsOffscreenContext *context = calloc(1, sizeof *context);
    /* Mesa has a platform without surfaces; NVIDIA's driver offers its GPUs as devices. */
    if (context &&
        (try_platform(context, EGL_PLATFORM_SURFACELESS_MESA, NULL) || try_each_device(context)))
        return context;
    free(context);
    return NULL;
}

void os_offscreen_context_destroy(OsOffscreenContext *context) {
    if (!context)
        return;
    eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(context->display, context->handle);
    free(context);
}

OsGlFunction os_offscreen_gl_function(const char *name) {
    return eglGetProcAddress(name);
}
