#include "app/console/device_lights.h"

void device_lights_add(Ui *ui, UiRect *bounds, const DeviceStatus *devices) {
    static const char *const hand_names[HAND_COUNT] = {"Left hand", "Right hand"};
    if (!devices->is_headset) {
        ui_status(ui, bounds, devices->attending ? UI_GOOD : UI_WARNING, "Window",
                  devices->attending ? "Mouse and keyboard" : "Minimised");
        return;
    }
    if (devices->runtime_lost)
        ui_status(ui, bounds, UI_BAD, "Headset", "Runtime lost; reconnecting");
    else if (devices->stalled_s > 0)
        ui_status(ui, bounds, UI_BAD, "Headset", "No answer for %.0f s", devices->stalled_s);
    else if (devices->asleep)
        ui_status(ui, bounds, UI_WARNING, "Headset", "Asleep");
    else if (!devices->attending)
        ui_status(ui, bounds, UI_WARNING, "Headset", "Not worn, or in a system menu");
    else if (!devices->head_tracked)
        ui_status(ui, bounds, UI_BAD, "Headset", "Not tracked");
    else
        ui_status(ui, bounds, UI_GOOD, "Headset", "%s, %.0f Hz", devices->headset_name,
                  devices->refresh_hz);
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        const ControllerStatus *controller = &devices->controllers[hand];
        if (devices->runtime_lost || devices->stalled_s > 0 || devices->asleep)
            ui_status(ui, bounds, UI_WARNING, hand_names[hand], "Unknown without the headset");
        else if (controller->tracked)
            ui_status(ui, bounds, UI_GOOD, hand_names[hand], "Tracked (%s)",
                      device_name(controller->device));
        else
            ui_status(ui, bounds, UI_WARNING, hand_names[hand], "Off, or not tracked");
    }
}
