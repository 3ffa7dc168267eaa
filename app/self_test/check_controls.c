#include "app/self_test/check_controls.h"

#include "base/os/clock.h"

#include <string.h>

static const double press_within_s = 10;

typedef enum { BY_PRESS, BY_DOUBLE_CLICK, BY_GRIP } Detection;

typedef struct {
    const char *name; /* in the findings */
    const char *instruction;
    Detection detection;
    PressKind press;
} Control;

static bool is_connected(const Guide *guide, Hand hand) {
    const HandInput *input = &guide->frame.input.hands[hand];
    return input->device != DEVICE_NONE && pose_is_valid(input->grip);
}

static void wait_for_controllers(Guide *guide) {
    guide_say(guide, "Checking this station",
              "This takes about two minutes. Switch both controllers on, and hold them in front "
              "of you.");
    static const double reading_s = 4;
    while (guide->shown_s < reading_s + press_within_s && guide_next_frame(guide))
        if (guide->shown_s > reading_s && is_connected(guide, HAND_LEFT) &&
            is_connected(guide, HAND_RIGHT))
            return;
}

static bool await_control(Guide *guide, Hand hand, Control control, double double_click_s) {
    int64_t last_click_ns = 0;
    bool was_released = false;
    while (guide->shown_s < press_within_s && guide_next_frame(guide)) {
        const Press *press = guide_press(guide, control.press, hand);
        if (control.detection == BY_GRIP) {
            bool held = guide->frame.input.hands[hand].squeeze_held;
            if (held && was_released)
                return true;
            was_released = was_released || !held;
        } else if (press && control.detection == BY_PRESS) {
            return true;
        } else if (press) {
            if (last_click_ns != 0 && press->time_ns - last_click_ns <= ns_from_s(double_click_s))
                return true;
            last_click_ns = press->time_ns;
        }
    }
    return false;
}

/* Returns how many there are. */
static size_t list_controls(Device device, const StudyNeeds *needs, Arena *arena,
                            Control *out_controls) {
    const ButtonNames *names = button_names_of(device);
    bool simple = device == DEVICE_SIMPLE;
    size_t count = 0;
    out_controls[count++] =
        (Control){.name = "double-click",
                  .instruction = simple ? "Double-click select." : "Double-click the trigger.",
                  .detection = BY_DOUBLE_CLICK,
                  .press = PRESS_TRIGGER};
    out_controls[count++] =
        (Control){.name = "confirm",
                  .instruction = text_format(arena, "Press: %s.", names->confirm),
                  .press = PRESS_CONFIRM};
    /* On a panel, this name is followed by " · Pause". */
    const char *pause =
        text_format(arena, "Press: %.*s.", (int)strcspn(names->pause, "·") - 1, names->pause);
    out_controls[count++] = (Control){.name = "pause",
                                      .instruction = simple ? "Hold menu for a second." : pause,
                                      .press = PRESS_PAUSE};
    if (simple) /* it does all the rest by pointing */
        return count;
    static const char *const directions[] = {"left", "right", "up", "down"};
    static const PressKind presses[] = {PRESS_LEFT, PRESS_RIGHT, PRESS_UP, PRESS_DOWN};
    for (size_t i = 0; i < COUNT_OF(directions); i++)
        out_controls[count++] = (Control){
            .name = directions[i],
            .instruction = text_format(arena, "%s %s.",
                                       device == DEVICE_VIVE ? "Click the pad" : "Push the stick",
                                       directions[i]),
            .press = presses[i]};
    if (needs->grip)
        out_controls[count++] =
            (Control){.name = "grip", .instruction = "Squeeze the grip.", .detection = BY_GRIP};
    return count;
}

static void check_hand(Guide *guide, const StudyNeeds *needs, Hand hand, Device device) {
    enum { MAX_CONTROLS = 8 };
    Control controls[MAX_CONTROLS];
    size_t count = list_controls(device, needs, guide->arena, controls);
    Names missing = {0};
    for (size_t i = 0; i < count; i++) {
        guide_say(guide, hand == HAND_LEFT ? "Left controller" : "Right controller",
                  controls[i].instruction);
        if (!await_control(guide, hand, controls[i], needs->double_click_s))
            names_add(&missing, guide->arena, controls[i].name);
    }
    if (guide->status != FRAME_READY)
        return;
    Findings *findings = &guide->findings;
    cJSON *finding = NULL;
    if (missing.count > 0)
        finding = findings_add(findings, "controls", GRADE_PROBLEM,
                               "These controls of the %s controller never arrived: %s. Check its "
                               "battery, and its bindings in the runtime's settings.",
                               hand_name(hand), names_join(missing, guide->arena));
    else if (needs->grip && device == DEVICE_SIMPLE)
        finding = findings_add(findings, "controls", GRADE_WARNING,
                               "The %s controller has no grip or stick that vistrial knows of, and "
                               "this study uses them.",
                               hand_name(hand));
    else
        finding =
            findings_add(findings, "controls", GRADE_OK,
                         "All %zu controls of the %s controller work.", count, hand_name(hand));
    result_put(finding, FIELDS(STR("hand", hand_name(hand)), STR("profile", device_name(device))));
}

static void check_keyboard(Guide *guide) {
    guide_say(guide, "Keyboard", "Have any letter typed into vistrial's window on the computer.");
    guide->loop.wants_typing = true;
    bool typed = false;
    while (!typed && guide->shown_s < 2 * press_within_s && guide_next_frame(guide))
        for (size_t i = 0; i < guide->frame.input.press_count; i++)
            typed = typed || guide->frame.input.presses[i].kind == PRESS_TYPE;
    guide->loop.wants_typing = false;
    if (guide->status == FRAME_READY)
        findings_add(&guide->findings, "keyboard", typed ? GRADE_OK : GRADE_WARNING, "%s",
                     typed ? "The keyboard works."
                           : "No letter was typed, and this study has answers that are typed.");
}

void check_controls(Guide *guide, const StudyNeeds *needs) {
    wait_for_controllers(guide);
    Device devices[HAND_COUNT];
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        devices[hand] =
            is_connected(guide, hand) ? guide->frame.input.hands[hand].device : DEVICE_NONE;
    for (Hand hand = 0; hand < HAND_COUNT && guide->status == FRAME_READY; hand++) {
        bool can_do_without = !needs->both_hands && devices[1 - hand] != DEVICE_NONE;
        if (devices[hand] != DEVICE_NONE)
            check_hand(guide, needs, hand, devices[hand]);
        else
            findings_add(&guide->findings, "controls",
                         can_do_without ? GRADE_WARNING : GRADE_PROBLEM,
                         "No %s controller was seen. %s", hand_name(hand),
                         can_do_without ? "This study can be done with one hand."
                                        : "Switch it on, and pair it with the headset.");
    }
    if (needs->keyboard)
        check_keyboard(guide);
}

void check_sound(Guide *guide, const StudyNeeds *needs) {
    static const char *options[] = {"I hear nothing", "I hear it"};
    if (!needs->sound)
        return;
    guide->loop.waiting_output.sound = needs->sound;
    for (size_t voice = 0; voice < MAX_SOUND_VOICES; voice++)
        guide->loop.waiting_output.sound_levels[voice] = 1;
    bool heard = guide_ask(guide, "Sound", "Do you hear the study's sound?", NAMES_OF(options),
                           (TestPattern){0}) == 1;
    guide->loop.waiting_output = (OutputFrame){0};
    if (guide->status == FRAME_READY)
        findings_add(&guide->findings, "sound", heard ? GRADE_OK : GRADE_PROBLEM, "%s",
                     heard ? "The study's sound is heard."
                           : "The study's sound was not heard. Make the headset the computer's "
                             "default audio output.");
}
