#include "app/displays/xr/controllers.h"

#include "base/os/clock.h"

enum { PULSE_MS = 20 };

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
    if (action == ACTION_TRIGGER || action == ACTION_SQUEEZE) {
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
