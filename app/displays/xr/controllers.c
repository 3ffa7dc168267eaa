#include "app/displays/xr/controllers.h"

#include "base/os/clock.h"

enum { PULSE_MS = 20 };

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

void controllers_forget_buttons(Controllers *controllers) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        controllers->buttons[hand] = (Buttons){0};
}

static XrActionStateGetInfo state_query(const Controllers *controllers, ControllerAction action,
                                        Hand hand) {
    return (XrActionStateGetInfo){.type = XR_TYPE_ACTION_STATE_GET_INFO,
                                  .action = controllers->actions[action],
                                  .subactionPath = controllers->hand_paths[hand]};
}

static XrActionStateFloat read_value(const Controllers *controllers, ControllerAction action,
                                     Hand hand) {
    XrActionStateGetInfo info = state_query(controllers, action, hand);
    XrActionStateFloat state = {.type = XR_TYPE_ACTION_STATE_FLOAT};
    if (actions[action].type == XR_ACTION_TYPE_FLOAT_INPUT) {
        xrGetActionStateFloat(controllers->session, &info, &state);
        return state;
    }
    XrActionStateBoolean click = {.type = XR_TYPE_ACTION_STATE_BOOLEAN};
    xrGetActionStateBoolean(controllers->session, &info, &click);
    state.isActive = click.isActive;
    state.currentState = click.currentState ? 1 : 0;
    state.changedSinceLastSync = click.changedSinceLastSync;
    state.lastChangeTime = click.lastChangeTime;
    return state;
}

static ButtonReading read_button(const Controllers *controllers, ControllerAction action, Hand hand,
                                 int64_t now_ns) {
    XrActionStateFloat state = read_value(controllers, action, hand);
    ButtonReading button = {
        .active = state.isActive, .value = state.currentState, .changed_ns = now_ns};
    if (state.changedSinceLastSync) {
        /* Some drivers give no time stamps, so an implausible time is replaced by the present. */
        int64_t changed_ns = runtime_time_ns(controllers->runtime, state.lastChangeTime);
        if (changed_ns > now_ns - NS_PER_S && changed_ns < now_ns)
            button.changed_ns = changed_ns;
    }
    return button;
}

static vec2s read_axes(const Controllers *controllers, ControllerAction action, Hand hand) {
    XrActionStateGetInfo info = state_query(controllers, action, hand);
    XrActionStateVector2f state = {.type = XR_TYPE_ACTION_STATE_VECTOR2F};
    xrGetActionStateVector2f(controllers->session, &info, &state);
    return state.isActive ? (vec2s){{state.currentState.x, state.currentState.y}} : (vec2s){{0, 0}};
}

bool controllers_read(Controllers *controllers, XrSpace base, XrTime time, InputFrame *input,
                      Error *error) {
    XrActiveActionSet active = {.actionSet = controllers->set, .subactionPath = XR_NULL_PATH};
    XrActionsSyncInfo sync = {
        .type = XR_TYPE_ACTIONS_SYNC_INFO, .countActiveActionSets = 1, .activeActionSets = &active};
    if (!runtime_ok(controllers->runtime, xrSyncActions(controllers->session, &sync),
                    "read the controllers", error))
        return false;
    int64_t now_ns = clock_now_ns();
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        input->hands[hand] =
            (HandInput){.device = controllers->devices[hand],
                        .grip = runtime_locate(controllers->grips[hand], base, time),
                        .aim = runtime_locate(controllers->aims[hand], base, time)};
        ControllerReading reading = {
            .device = controllers->devices[hand],
            .trigger = read_button(controllers, ACTION_TRIGGER, hand, now_ns),
            .confirm = read_button(controllers, ACTION_CONFIRM, hand, now_ns),
            .pad_click = read_button(controllers, ACTION_PAD_CLICK, hand, now_ns),
            .pause = read_button(controllers, ACTION_PAUSE, hand, now_ns),
            .stick = read_axes(controllers, ACTION_STICK, hand),
            .pad = read_axes(controllers, ACTION_PAD, hand),
            .squeeze = read_button(controllers, ACTION_SQUEEZE, hand, now_ns)};
        buttons_update(&controllers->buttons[hand], &reading, hand, now_ns, input);
    }
    return true;
}

void controllers_vibrate(const Controllers *controllers, const OutputFrame *output) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        XrHapticActionInfo info = {.type = XR_TYPE_HAPTIC_ACTION_INFO,
                                   .action = controllers->actions[ACTION_HAPTIC],
                                   .subactionPath = controllers->hand_paths[hand]};
        XrHapticVibration pulse = {.type = XR_TYPE_HAPTIC_VIBRATION,
                                   .duration = PULSE_MS * NS_PER_MS,
                                   .frequency = XR_FREQUENCY_UNSPECIFIED,
                                   .amplitude = output->vibration[hand]};
        if (pulse.amplitude > 0)
            xrApplyHapticFeedback(controllers->session, &info, (const XrHapticBaseHeader *)&pulse);
    }
}
