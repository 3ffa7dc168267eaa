#include "app/displays/xr/link.h"

static bool check_gl_version(const Runtime *runtime, Error *error) {
    PFN_xrGetOpenGLGraphicsRequirementsKHR ask = NULL;
    XrGraphicsRequirementsOpenGLKHR needs = {.type = XR_TYPE_GRAPHICS_REQUIREMENTS_OPENGL_KHR};
    if (!runtime_ok(runtime,
                    xrGetInstanceProcAddr(runtime->instance, "xrGetOpenGLGraphicsRequirementsKHR",
                                          (PFN_xrVoidFunction *)&ask),
                    "say which OpenGL it needs", error) ||
        !runtime_ok(runtime, ask(runtime->instance, runtime->system, &needs),
                    "say which OpenGL it needs", error))
        return false;
    GLint major = 0;
    GLint minor = 0;
    glGetIntegerv(GL_MAJOR_VERSION, &major);
    glGetIntegerv(GL_MINOR_VERSION, &minor);
    if (XR_MAKE_VERSION((uint64_t)major, (uint64_t)minor, 0) >= needs.minApiVersionSupported)
        return true;
    error_set(error, "%s needs OpenGL %u.%u, and the graphics driver has %d.%d", runtime->name,
              XR_VERSION_MAJOR(needs.minApiVersionSupported),
              XR_VERSION_MINOR(needs.minApiVersionSupported), major, minor);
    return error_hint(error, "update the graphics driver");
}

static bool describe_context(XrGraphicsBindingOpenGLXlibKHR *binding, Error *error) {
    *binding = (XrGraphicsBindingOpenGLXlibKHR){.type = XR_TYPE_GRAPHICS_BINDING_OPENGL_XLIB_KHR,
                                                .xDisplay = glXGetCurrentDisplay(),
                                                .glxDrawable = glXGetCurrentDrawable(),
                                                .glxContext = glXGetCurrentContext()};
    GLXFBConfig *configs = NULL;
    int count = 0;
    if (binding->glxContext) {
        int wanted[] = {GLX_FBCONFIG_ID, 0, None};
        int screen = 0;
        glXQueryContext(binding->xDisplay, binding->glxContext, GLX_FBCONFIG_ID, &wanted[1]);
        glXQueryContext(binding->xDisplay, binding->glxContext, GLX_SCREEN, &screen);
        configs = glXChooseFBConfig(binding->xDisplay, screen, wanted, &count);
    }
    if (!configs || count == 0) {
        error_set(error, "the window has no GLX context, which the headset's runtime needs");
        return error_hint(error, "run under X11 or XWayland, without SDL_VIDEO_X11_FORCE_EGL");
    }
    int visual = 0;
    glXGetFBConfigAttrib(binding->xDisplay, configs[0], GLX_VISUAL_ID, &visual);
    binding->glxFBConfig = configs[0];
    binding->visualid = (uint32_t)visual;
    XFree(configs);
    return true;
}

static bool create_space(const Link *link, const Runtime *runtime, XrReferenceSpaceType type,
                         float y, XrSpace *out_space, Error *error) {
    XrReferenceSpaceCreateInfo info = {
        XR_TYPE_REFERENCE_SPACE_CREATE_INFO, NULL, type, {{0, 0, 0, 1}, {0, y, 0}}};
    return runtime_ok(runtime, xrCreateReferenceSpace(link->handle, &info, out_space),
                      "track the headset", error);
}

static bool has_stage(XrSession session) {
    XrReferenceSpaceType types[16];
    uint32_t count = 0;
    if (XR_SUCCEEDED(xrEnumerateReferenceSpaces(session, COUNT_OF(types), &count, types)))
        for (uint32_t i = 0; i < count; i++)
            if (types[i] == XR_REFERENCE_SPACE_TYPE_STAGE)
                return true;
    return false;
}

bool link_create(Link *link, const Runtime *runtime, Error *error) {
    *link = (Link){0};
    XrGraphicsBindingOpenGLXlibKHR binding;
    XrSessionCreateInfo info = {XR_TYPE_SESSION_CREATE_INFO, &binding, 0, runtime->system};
    if (!check_gl_version(runtime, error) || !describe_context(&binding, error) ||
        !runtime_ok(runtime, xrCreateSession(runtime->instance, &info, &link->handle),
                    "start a session", error))
        return false;
    bool stage = has_stage(link->handle);
    link->space_name = stage ? "stage" : "local";
    return create_space(link, runtime,
                        stage ? XR_REFERENCE_SPACE_TYPE_STAGE : XR_REFERENCE_SPACE_TYPE_LOCAL,
                        stage ? 0 : -STANDING_EYES_M, &link->world, error) &&
           create_space(link, runtime, XR_REFERENCE_SPACE_TYPE_VIEW, 0, &link->head, error);
}
