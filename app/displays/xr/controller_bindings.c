#include "app/displays/xr/controller_bindings.h"

static const struct {
    const char *name, *label;
    XrActionType type;
} actions[ACTION_COUNT] = {
    [ACTION_GRIP] = {"grip", "Hand", XR_ACTION_TYPE_POSE_INPUT},
    [ACTION_AIM] = {"aim", "Pointer", XR_ACTION_TYPE_POSE_INPUT},
    [ACTION_HAPTIC] = {"haptic", "Vibration", XR_ACTION_TYPE_VIBRATION_OUTPUT},
    [ACTION_TRIGGER] = {"trigger", "Grab and select", XR_ACTION_TYPE_FLOAT_INPUT},
    [ACTION_CONFIRM] = {"confirm", "Confirm", XR_ACTION_TYPE_BOOLEAN_INPUT},
    [ACTION_PAUSE] = {"pause", "Ask for a pause", XR_ACTION_TYPE_BOOLEAN_INPUT},
    [ACTION_STICK] = {"stick", "Step", XR_ACTION_TYPE_VECTOR2F_INPUT},
    [ACTION_PAD] = {"pad", "Place on the pad", XR_ACTION_TYPE_VECTOR2F_INPUT},
    [ACTION_PAD_CLICK] = {"pad_click", "Press the pad", XR_ACTION_TYPE_BOOLEAN_INPUT},
    [ACTION_SQUEEZE] = {"squeeze", "Turn a world", XR_ACTION_TYPE_FLOAT_INPUT},
};

typedef struct {
    const char *path;
    const char *inputs[ACTION_COUNT];
    const char *left_inputs[ACTION_COUNT]; /* only those that differ on the left hand */
} ControllerProfile;

/* A runtime reads a switch that is bound to the trigger or the squeeze as 0 or 1. */
static const ControllerProfile profiles[DEVICE_COUNT] = {
    [DEVICE_SIMPLE] = {"khr/simple_controller",
                       {[ACTION_TRIGGER] = "select/click", [ACTION_CONFIRM] = "menu/click"}},
    [DEVICE_VIVE] = {"htc/vive_controller",
                     {[ACTION_TRIGGER] = "trigger/value",
                      [ACTION_PAD] = "trackpad",
                      [ACTION_PAD_CLICK] = "trackpad/click",
                      [ACTION_SQUEEZE] = "squeeze/click",
                      [ACTION_PAUSE] = "menu/click"}},
    [DEVICE_INDEX] = {"valve/index_controller",
                      {[ACTION_TRIGGER] = "trigger/value",
                       [ACTION_CONFIRM] = "a/click",
                       [ACTION_STICK] = "thumbstick",
                       [ACTION_SQUEEZE] = "squeeze/force",
                       [ACTION_PAUSE] = "b/click"}},
    [DEVICE_TOUCH] = {"oculus/touch_controller",
                      {[ACTION_TRIGGER] = "trigger/value",
                       [ACTION_CONFIRM] = "a/click",
                       [ACTION_STICK] = "thumbstick",
                       [ACTION_SQUEEZE] = "squeeze/value",
                       [ACTION_PAUSE] = "b/click"},
                      {[ACTION_CONFIRM] = "x/click", [ACTION_PAUSE] = "y/click"}},
    [DEVICE_WMR] = {"microsoft/motion_controller",
                    {[ACTION_TRIGGER] = "trigger/value",
                     [ACTION_CONFIRM] = "thumbstick/click",
                     [ACTION_STICK] = "thumbstick",
                     [ACTION_SQUEEZE] = "squeeze/click",
                     [ACTION_PAUSE] = "menu/click"}},
};

static XrPath path_of(const Controllers *controllers, const char *text) {
    XrPath path = XR_NULL_PATH;
    xrStringToPath(controllers->runtime->instance, text, &path);
    return path;
}

static const char *component_path(const ControllerProfile *profile, ControllerAction action,
                                  Hand hand, Arena *arena) {
    static const char *const in_every_profile[ACTION_COUNT] = {[ACTION_GRIP] = "input/grip/pose",
                                                               [ACTION_AIM] = "input/aim/pose",
                                                               [ACTION_HAPTIC] = "output/haptic"};
    const char *input = profile->inputs[action];
    if (hand == HAND_LEFT && profile->left_inputs[action])
        input = profile->left_inputs[action];
    return input ? text_format(arena, "input/%s", input) : in_every_profile[action];
}

static bool suggest_bindings(Controllers *controllers, Device device, Error *error) {
    const ControllerProfile *profile = &profiles[device];
    Arena scratch = {0};
    XrActionSuggestedBinding bindings[ACTION_COUNT * HAND_COUNT];
    uint32_t count = 0;
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        for (ControllerAction action = 0; action < ACTION_COUNT; action++) {
            const char *name = component_path(profile, action, hand, &scratch);
            if (name)
                bindings[count++] = (XrActionSuggestedBinding){
                    .action = controllers->actions[action],
                    .binding = path_of(controllers, text_format(&scratch, "/user/hand/%s/%s",
                                                                hand_name(hand), name))};
        }
    }
    controllers->profile_paths[device] =
        path_of(controllers, text_format(&scratch, "/interaction_profiles/%s", profile->path));
    XrInteractionProfileSuggestedBinding suggestion = {
        .type = XR_TYPE_INTERACTION_PROFILE_SUGGESTED_BINDING,
        .interactionProfile = controllers->profile_paths[device],
        .countSuggestedBindings = count,
        .suggestedBindings = bindings};
    bool ok =
        runtime_ok(controllers->runtime,
                   xrSuggestInteractionProfileBindings(controllers->runtime->instance, &suggestion),
                   text_format(&scratch, "bind the buttons of %s", profile->path), error);
    arena_clear(&scratch);
    return ok;
}

static bool create_actions(Controllers *controllers, Error *error) {
    const HeadsetRuntime *runtime = controllers->runtime;
    XrActionSetCreateInfo set = {.type = XR_TYPE_ACTION_SET_CREATE_INFO,
                                 .actionSetName = "study",
                                 .localizedActionSetName = "Study"};
    bool ok = runtime_ok(runtime, xrCreateActionSet(runtime->instance, &set, &controllers->set),
                         "create actions", error);
    for (ControllerAction action = 0; action < ACTION_COUNT && ok; action++) {
        XrActionCreateInfo info = {.type = XR_TYPE_ACTION_CREATE_INFO,
                                   .actionType = actions[action].type,
                                   .countSubactionPaths = HAND_COUNT,
                                   .subactionPaths = controllers->hand_paths};
        snprintf(info.actionName, sizeof info.actionName, "%s", actions[action].name);
        snprintf(info.localizedActionName, sizeof info.localizedActionName, "%s",
                 actions[action].label);
        ok = runtime_ok(runtime,
                        xrCreateAction(controllers->set, &info, &controllers->actions[action]),
                        "create an action", error);
    }
    return ok;
}

static bool create_space(const Controllers *controllers, ControllerAction action, Hand hand,
                         XrSpace *out_space, Error *error) {
    XrActionSpaceCreateInfo info = {.type = XR_TYPE_ACTION_SPACE_CREATE_INFO,
                                    .action = controllers->actions[action],
                                    .subactionPath = controllers->hand_paths[hand],
                                    .poseInActionSpace = {.orientation.w = 1}};
    return runtime_ok(controllers->runtime,
                      xrCreateActionSpace(controllers->session, &info, out_space),
                      "track a controller", error);
}

bool controllers_attach(Controllers *controllers, const HeadsetRuntime *runtime, XrSession session,
                        Error *error) {
    *controllers = (Controllers){.runtime = runtime, .session = session};
    controllers->hand_paths[HAND_LEFT] = path_of(controllers, "/user/hand/left");
    controllers->hand_paths[HAND_RIGHT] = path_of(controllers, "/user/hand/right");
    if (!create_actions(controllers, error))
        return false;
    bool ok = false;
    for (Device device = DEVICE_SIMPLE; device <= DEVICE_WMR; device++) {
        if (suggest_bindings(controllers, device, error))
            ok = true;
        else
            fprintf(stderr, "vistrial: warning: %s\n", error->cause);
    }
    for (Hand hand = 0; hand < HAND_COUNT && ok; hand++)
        ok = create_space(controllers, ACTION_GRIP, hand, &controllers->grips[hand], error) &&
             create_space(controllers, ACTION_AIM, hand, &controllers->aims[hand], error);
    XrSessionActionSetsAttachInfo attach = {.type = XR_TYPE_SESSION_ACTION_SETS_ATTACH_INFO,
                                            .countActionSets = 1,
                                            .actionSets = &controllers->set};
    return ok && runtime_ok(runtime, xrAttachSessionActionSets(session, &attach), "attach actions",
                            error);
}

void controllers_identify(Controllers *controllers) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        XrInteractionProfileState state = {.type = XR_TYPE_INTERACTION_PROFILE_STATE};
        xrGetCurrentInteractionProfile(controllers->session, controllers->hand_paths[hand], &state);
        controllers->devices[hand] = DEVICE_NONE;
        for (Device device = DEVICE_SIMPLE; device <= DEVICE_WMR; device++)
            if (state.interactionProfile != XR_NULL_PATH &&
                state.interactionProfile == controllers->profile_paths[device])
                controllers->devices[hand] = device;
    }
}
