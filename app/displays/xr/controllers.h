/* Reads the controllers through OpenXR actions. Call controllers_attach (controller_bindings.h)
 * once for each session, and controllers_read in each frame. */
#pragma once

#include "app/displays/buttons.h"
#include "app/displays/xr/runtime.h"

typedef enum {
    ACTION_GRIP,
    ACTION_AIM,
    ACTION_HAPTIC,
    ACTION_TRIGGER,
    ACTION_CONFIRM,
    ACTION_PAUSE,
    ACTION_STICK,
    ACTION_PAD,
    ACTION_PAD_CLICK,
    ACTION_SQUEEZE,
    ACTION_COUNT
} ControllerAction;

typedef struct {
    const HeadsetRuntime *runtime;
    XrSession session;
    XrActionSet set;
    XrAction actions[ACTION_COUNT];
    XrPath hand_paths[HAND_COUNT];
    XrPath profile_paths[DEVICE_COUNT];
    XrSpace grips[HAND_COUNT], aims[HAND_COUNT];
    Device devices[HAND_COUNT];
    Buttons buttons[HAND_COUNT];
} Controllers;

/* Call when frames start again, so that a button that is held meanwhile is not a press. */
void controllers_forget_buttons(Controllers *controllers);

bool controllers_read(Controllers *controllers, XrSpace base, XrTime time, InputFrame *input,
                      Error *error);
void controllers_vibrate(const Controllers *controllers, const OutputFrame *output);
