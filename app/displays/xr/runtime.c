#include "app/displays/xr/runtime.h"

#include "base/os/process.h"

#include <openxr/openxr_reflection.h>

static const char *result_name(XrResult result) {
#define NAME_OF(name, value) {value, #name},
    static const struct {
        int value;
        const char *name;
    } names[] = {XR_LIST_ENUM_XrResult(NAME_OF)};
#undef NAME_OF
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i].value == result)
            return names[i].name;
    return "an unknown error";
}

bool runtime_ok(const HeadsetRuntime *runtime, XrResult result, const char *action, Error *error) {
    if (XR_SUCCEEDED(result))
        return true;
    error_set(error, "%s could not %s: %s", runtime->name[0] ? runtime->name : "OpenXR", action,
              result_name(result));
    return error_hint(error, "check that the runtime is running and the headset is connected");
}

static bool choose_extensions(const HeadsetRuntime *runtime, Arena *arena, Names *chosen,
                              Error *error) {
    static const char *wanted[] = {XR_KHR_OPENGL_ENABLE_EXTENSION_NAME, os_xr_time_extension,
                                   "XR_EXT_user_presence",
                                   XR_FB_DISPLAY_REFRESH_RATE_EXTENSION_NAME};
    uint32_t count = 0;
    if (XR_FAILED(xrEnumerateInstanceExtensionProperties(NULL, 0, &count, NULL)))
        return error_set(error, "no OpenXR runtime is installed, or none is set as the active one");
    XrExtensionProperties *offered = ARENA_NEW(arena, XrExtensionProperties, count);
    for (uint32_t i = 0; i < count; i++)
        offered[i].type = XR_TYPE_EXTENSION_PROPERTIES;
    if (!runtime_ok(runtime, xrEnumerateInstanceExtensionProperties(NULL, count, &count, offered),
                    "list its extensions", error))
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (names_find(NAMES_OF(wanted), offered[i].extensionName) != NOT_FOUND)
            names_add(chosen, arena, offered[i].extensionName);
    return names_find(*chosen, wanted[0]) != NOT_FOUND ||
           error_set(error, "the OpenXR runtime does not support OpenGL");
}

static bool create_instance(HeadsetRuntime *runtime, Error *error) {
    Arena scratch = {0};
    Names extensions = {0};
    bool ok = choose_extensions(runtime, &scratch, &extensions, error);
    XrInstanceCreateInfo info = {
        .type = XR_TYPE_INSTANCE_CREATE_INFO,
        .applicationInfo = {.applicationName = "vistrial", .apiVersion = XR_MAKE_VERSION(1, 0, 0)},
        .enabledExtensionCount = (uint32_t)extensions.count,
        .enabledExtensionNames = extensions.items,
    };
    ok = ok && runtime_ok(runtime, xrCreateInstance(&info, &runtime->instance), "reach its runtime",
                          error);
    if (ok && names_find(extensions, os_xr_time_extension) != NOT_FOUND)
        runtime->clock = os_xr_clock(runtime->instance);
    if (ok && names_find(extensions, XR_FB_DISPLAY_REFRESH_RATE_EXTENSION_NAME) != NOT_FOUND)
        xrGetInstanceProcAddr(runtime->instance, "xrGetDisplayRefreshRateFB",
                              (PFN_xrVoidFunction *)&runtime->get_refresh_rate);
    arena_clear(&scratch);
    return ok;
}

static bool find_headset(HeadsetRuntime *runtime, Error *error) {
    XrInstanceProperties about = {.type = XR_TYPE_INSTANCE_PROPERTIES};
    xrGetInstanceProperties(runtime->instance, &about);
    snprintf(runtime->name, sizeof runtime->name, "%s %u.%u.%u", about.runtimeName,
             XR_VERSION_MAJOR(about.runtimeVersion), XR_VERSION_MINOR(about.runtimeVersion),
             XR_VERSION_PATCH(about.runtimeVersion));
    XrSystemGetInfo wanted = {.type = XR_TYPE_SYSTEM_GET_INFO,
                              .formFactor = XR_FORM_FACTOR_HEAD_MOUNTED_DISPLAY};
    XrSystemProperties system = {.type = XR_TYPE_SYSTEM_PROPERTIES};
    if (!runtime_ok(runtime, xrGetSystem(runtime->instance, &wanted, &runtime->system),
                    "find a headset", error) ||
        !runtime_ok(runtime, xrGetSystemProperties(runtime->instance, runtime->system, &system),
                    "describe the headset", error))
        return false;
    snprintf(runtime->headset, sizeof runtime->headset, "%s", system.systemName);
    return true;
}

void runtime_silence_loader(void) {
    os_process_default_variable("XR_LOADER_DEBUG", "none");
}

bool runtime_connect(HeadsetRuntime *runtime, Error *error) {
    *runtime = (HeadsetRuntime){0};
    if (create_instance(runtime, error) && find_headset(runtime, error))
        return true;
    runtime_disconnect(runtime);
    return error_hint(error,
                      "connect the headset and start its runtime (%s), or add "
                      "`--display desktop` to use a window",
                      os_xr_runtime_names);
}

void runtime_disconnect(HeadsetRuntime *runtime) {
    if (runtime->instance)
        xrDestroyInstance(runtime->instance);
    runtime->instance = XR_NULL_HANDLE;
    runtime->clock = (OsXrClock){0};
    runtime->get_refresh_rate = NULL;
}

int64_t runtime_time_ns(const HeadsetRuntime *runtime, XrTime time) {
    int64_t converted_ns = 0;
    if (os_xr_time_ns(runtime->clock, time, &converted_ns))
        return converted_ns;
    return time + runtime->guessed_offset_ns;
}

double runtime_refresh_hz(const HeadsetRuntime *runtime, XrSession session) {
    float rate_hz = 0;
    return runtime->get_refresh_rate && XR_SUCCEEDED(runtime->get_refresh_rate(session, &rate_hz))
               ? rate_hz
               : 0;
}

Pose pose_from_xr(XrPosef pose) {
    return (Pose){.position = xyz(pose.position.x, pose.position.y, pose.position.z),
                  .orientation = {{pose.orientation.x, pose.orientation.y, pose.orientation.z,
                                   pose.orientation.w}}};
}

TrackedPose runtime_locate(XrSpace space, XrSpace base, XrTime time) {
    XrSpaceLocation location = {.type = XR_TYPE_SPACE_LOCATION};
    TrackedPose tracked = {.pose = pose_at(xyz(0, 0, 0), 0, 0)};
    if (XR_FAILED(xrLocateSpace(space, base, time, &location)))
        return tracked;
    Pose pose = pose_from_xr(location.pose);
    tracked.flags = location.locationFlags & POSE_TRACKED;
    if (tracked.flags & POSE_POSITION_VALID)
        tracked.pose.position = pose.position;
    if (tracked.flags & POSE_ORIENTATION_VALID)
        tracked.pose.orientation = pose.orientation;
    return tracked;
}
