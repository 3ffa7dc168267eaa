#include "app/displays/xr/session.h"

static bool check_gl_version(const HeadsetRuntime *runtime, Error *error) {
    PFN_xrGetOpenGLGraphicsRequirementsKHR get_requirements = NULL;
    XrGraphicsRequirementsOpenGLKHR requirements = {.type =
                                                        XR_TYPE_GRAPHICS_REQUIREMENTS_OPENGL_KHR};
    if (!runtime_ok(runtime,
                    xrGetInstanceProcAddr(runtime->instance, "xrGetOpenGLGraphicsRequirementsKHR",
                                          (PFN_xrVoidFunction *)&get_requirements),
                    "say which OpenGL it needs", error) ||
        !runtime_ok(runtime, get_requirements(runtime->instance, runtime->system, &requirements),
                    "say which OpenGL it needs", error))
        return false;
    GLint major = 0;
    GLint minor = 0;
    glGetIntegerv(GL_MAJOR_VERSION, &major);
    glGetIntegerv(GL_MINOR_VERSION, &minor);
    if (XR_MAKE_VERSION((uint64_t)major, (uint64_t)minor, 0) >= requirements.minApiVersionSupported)
        return true;
    error_set(error, "%s needs OpenGL %u.%u, and the graphics driver has %d.%d", runtime->name,
              XR_VERSION_MAJOR(requirements.minApiVersionSupported),
              XR_VERSION_MINOR(requirements.minApiVersionSupported), major, minor);
    return error_hint(error, "update the graphics driver");
}

static bool create_handle(HeadsetSession *session, const HeadsetRuntime *runtime, Error *error) {
    XrResult result = XR_SUCCESS;
    if (os_xr_create_session(runtime->instance, runtime->system, &session->handle, &result))
        return runtime_ok(runtime, result, "start a session", error);
    error_set(error, "%s", os_xr_context_failure);
    return error_hint(error, "%s", os_xr_context_failure_hint);
}

static bool create_space(const HeadsetSession *session, const HeadsetRuntime *runtime,
                         XrReferenceSpaceType type, float y, XrSpace *out_space, Error *error) {
    XrReferenceSpaceCreateInfo info = {
        .type = XR_TYPE_REFERENCE_SPACE_CREATE_INFO,
        .referenceSpaceType = type,
        .poseInReferenceSpace = {.orientation.w = 1, .position.y = y}};
    return runtime_ok(runtime, xrCreateReferenceSpace(session->handle, &info, out_space),
                      "track the headset", error);
}

static bool has_stage(XrSession session) {
    uint32_t count = 0;
    xrEnumerateReferenceSpaces(session, 0, &count, NULL);
    Arena scratch = {0};
    XrReferenceSpaceType *types = ARENA_NEW(&scratch, XrReferenceSpaceType, count);
    bool found = false;
    if (count > 0 && XR_SUCCEEDED(xrEnumerateReferenceSpaces(session, count, &count, types)))
        for (uint32_t i = 0; i < count; i++)
            found = found || types[i] == XR_REFERENCE_SPACE_TYPE_STAGE;
    arena_clear(&scratch);
    return found;
}

bool headset_session_create(HeadsetSession *session, const HeadsetRuntime *runtime, Error *error) {
    *session = (HeadsetSession){0};
    if (!check_gl_version(runtime, error) || !create_handle(session, runtime, error))
        return false;
    bool stage = has_stage(session->handle);
    session->space_name = stage ? "stage" : "local";
    session->space = stage ? XR_REFERENCE_SPACE_TYPE_STAGE : XR_REFERENCE_SPACE_TYPE_LOCAL;
    session->floor_y_m = stage ? 0 : -STANDING_EYES_M;
    return create_space(session, runtime, session->space, session->floor_y_m, &session->world,
                        error) &&
           create_space(session, runtime, XR_REFERENCE_SPACE_TYPE_VIEW, 0, &session->head, error);
}
