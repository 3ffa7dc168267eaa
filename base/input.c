#include "base/input.h"

#include <assert.h>

void input_press(InputFrame *input, Press press) {
    assert(input->press_count < MAX_PRESSES);
    input->presses[input->press_count++] = press;
}

const char *device_name(Device device) {
    static const char *const names[DEVICE_COUNT] = {
        [DEVICE_NONE] = "none",   [DEVICE_SIMPLE] = "simple", [DEVICE_VIVE] = "vive",
        [DEVICE_INDEX] = "index", [DEVICE_TOUCH] = "touch",   [DEVICE_WMR] = "wmr",
        [DEVICE_MOUSE] = "mouse",
    };
    assert(device < DEVICE_COUNT);
    return names[device];
}

const char *hand_name(Hand hand) {
    assert(hand < HAND_COUNT);
    return hand == HAND_LEFT ? "left" : "right";
}
