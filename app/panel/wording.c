#include "app/panel/wording.h"

#include "base/utf8.h"

#include <math.h>

typedef struct {
    const char *grab, *done, *sideways, *upright, *back, *confirm, *pause;
} Controls;

#define STICK "Stick ← →", "Stick ↑ ↓", "Stick ←"
#define TRIGGER "Hold trigger", "Double-click trigger"

static const Controls controls[DEVICE_COUNT] = {
    [DEVICE_NONE] = {TRIGGER, STICK, "A or X", "B or Y · Pause"},
    [DEVICE_SIMPLE] = {"Hold select", "Double-click select", "Point and select", "Point and select",
                       "Select again", "Menu", "Pause"},
    [DEVICE_VIVE] = {TRIGGER, "Pad ← →", "Pad ↑ ↓", "Pad ←", "Pad centre", "Menu · Pause"},
    [DEVICE_INDEX] = {TRIGGER, STICK, "A", "B · Pause"},
    [DEVICE_TOUCH] = {TRIGGER, STICK, "A or X", "B or Y · Pause"},
    [DEVICE_WMR] = {TRIGGER, STICK, "Stick click", "Menu · Pause"},
    [DEVICE_MOUSE] = {"Drag", "Space", "← →", "↑ ↓", "←", "Enter", "P · Pause"},
};

static void hint(Wording *wording, const char *button, const char *action) {
    wording->hints[wording->hint_count++] = (Hint){button, action};
}

static const char *label_of(const Protocol *protocol, const Step *step, size_t factor) {
    return protocol->factors[factor].labels.items[step->levels.of[factor]];
}

static void word_feedback(Wording *wording, const Screen *screen) {
    const Form *form = &screen->form;
    double truth = screen->stimulus->truth;
    ResponseKind kind = screen->stimulus->response.kind;
    if (isnan(truth))
        return;
    if (kind == RESPONSE_SLIDER)
        snprintf(wording->title, sizeof wording->title,
                 "You answered %g. The correct answer is %g.", form->value,
                 round(truth / form->step) * form->step + 0.0);
    else if (form_answer(form) == truth)
        snprintf(wording->title, sizeof wording->title, "That is correct.");
    else if (kind == RESPONSE_POINT)
        snprintf(wording->title, sizeof wording->title,
                 "Not that one. The correct one is marked in green.");
    else
        snprintf(wording->title, sizeof wording->title, "The correct answer is: %s",
                 form->options[(size_t)truth - 1]);
    utf8_drop_broken_end(wording->title);
}

static void word_vis(Wording *wording, const Screen *screen, Device device, const VisKind *vis) {
    const Controls *names = &controls[device];
    bool mouse = device == DEVICE_MOUSE;
    const char *click = mouse ? "Click" : device == DEVICE_SIMPLE ? "Select" : "Trigger";
    const char *const buttons[] = {
        "", names->grab, click, names->sideways, names->upright, "Right-drag", "Q  E", "Wheel"};
    const char *sideways =
        vis->sideways_when_free && screen->kind != SCREEN_EXPLORE ? NULL : vis->sideways;
    const VisHint usual[] = {{HINT_HOLD, mouse ? "Move" : "Move and tilt"},
                             {HINT_TURN, "Tilt and turn"},
                             {HINT_SIDEWAYS, sideways},
                             {HINT_LOOK, vis->surrounds ? "Look around" : NULL},
                             {0}};
    const VisHint *own = vis->hints[0].control ? vis->hints : usual;
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (own[i].action && (mouse || own[i].control < HINT_TURN))
            hint(wording, buttons[own[i].control], own[i].action);
    wording->arrows = sideways != NULL;
    if (screen->kind != SCREEN_STIMULUS)
        hint(wording, names->confirm, "Continue");
    else if (screen->stimulus->response.kind != RESPONSE_POINT)
        hint(wording, names->done, "Answer");
    else
        hint(wording, screen->form.touched ? names->confirm : click,
             screen->form.touched ? "Confirm" : "Pick your answer");
    if (screen->kind == SCREEN_FEEDBACK)
        word_feedback(wording, screen);
}

static void word_form(Wording *wording, const Form *form, Device device) {
    const Controls *names = &controls[device];
    wording->button = "Confirm";
    wording->button_enabled = form_is_complete(form);
    if (form->kind == QUESTION_FREE_TEXT) {
        wording->button_enabled = true;
        hint(wording, "Keyboard",
             device == DEVICE_MOUSE ? "Type your answer" : "Tell the experimenter what to type");
        hint(wording, "Enter", form->blank_warned ? "Press again to leave it blank" : "Confirm");
        return;
    }
    if (form->kind == QUESTION_RANK && wording->button_enabled)
        hint(wording, names->back, "Undo");
    else if (form->kind == QUESTION_NUMBER)
        hint(wording, names->sideways, form->touched ? "Adjust" : "Move the slider to answer");
    else
        hint(wording, form->kind == QUESTION_LIKERT ? names->sideways : names->upright, "Choose");
    if (form->kind == QUESTION_RANK && !wording->button_enabled)
        hint(wording, names->confirm, form->ranked_count ? "Rank it next" : "Rank it first");
    else if (wording->button_enabled)
        hint(wording, names->confirm, "Confirm");
}

static void word_message(Wording *wording, const Screen *screen, Device device) {
    static const char *const words[][2] = {
        [SCREEN_SAY] = {"", ""},
        [SCREEN_REST] = {"Take a break", "You may take the headset off."},
        [SCREEN_PAUSED] = {"Paused", ""},
        [SCREEN_WELCOME_BACK] = {"Welcome back", "You will carry on from where you stopped."},
        [SCREEN_END] = {"Thank you", "That is the end of the study."},
        [SCREEN_WAITING] = {"Welcome", "The study will start shortly."},
    };
    static const char *const pauses[] = {
        [PAUSE_AWAY] =
            "Carry on when you are ready. A trial that was under way will be shown again.",
        [PAUSE_ASKED] = "Take as long as you like, and tell the experimenter if you want to stop.",
        [PAUSE_CONTROLLER] = "Your controller cannot be found. Switch it on, or use the other one.",
        [PAUSE_EXPERIMENTER] =
            "The experimenter has paused the study, and will tell you when it goes on.",
        [PAUSE_DISK] = "Answers cannot be saved just now. Please tell the experimenter.",
    };
    wording->button_enabled = screen_can_be_left(screen);
    snprintf(wording->title, sizeof wording->title, "%s", words[screen->kind][0]);
    if (screen->kind == SCREEN_PAUSED)
        wording->text = pauses[screen->pause];
    else if (!*screen->text &&
             (screen->kind != SCREEN_REST || (!wording->button_enabled && device != DEVICE_MOUSE)))
        wording->text = words[screen->kind][1];
    if (wording->button_enabled || screen->kind == SCREEN_REST)
        wording->button = screen->kind == SCREEN_END ? "Close" : "Continue";
    if (wording->button_enabled)
        hint(wording, controls[device].confirm, wording->button);
}

static void word_heading(Wording *wording, const Protocol *protocol, const Screen *screen) {
    const Step *step = screen->step;
    if (!step || screen->kind == SCREEN_WELCOME_BACK)
        return;
    const char *counted = step->practice ? "Practice" : "Trial";
    if (step->kind == STEP_TRIAL)
        snprintf(wording->heading, sizeof wording->heading, "%s %zu of %zu  ·  %s", counted,
                 step->position, step->out_of,
                 label_of(protocol, step, protocol->condition_factor));
    else if (step->kind == STEP_EXPLORE)
        snprintf(wording->heading, sizeof wording->heading, "Try it out  ·  %s",
                 label_of(protocol, step, protocol->condition_factor));
    else if (step->kind == STEP_QUESTION)
        snprintf(wording->heading, sizeof wording->heading, "Question %zu of %zu", step->position,
                 step->out_of);
    if (step->subject != NOT_FOUND)
        snprintf(wording->title, sizeof wording->title, "%s",
                 label_of(protocol, step, step->subject));
    utf8_drop_broken_end(wording->heading);
    utf8_drop_broken_end(wording->title);
}

Wording wording_for(const Protocol *protocol, const Screen *screen, Device device,
                    const VisKind *vis) {
    Wording wording = {.text = screen->text};
    word_heading(&wording, protocol, screen);
    if (screen->kind == SCREEN_STIMULUS || screen->kind == SCREEN_ANSWER)
        wording.pause = controls[device].pause;
    if (screen->stimulus)
        word_vis(&wording, screen, device, vis);
    else if (screen->kind == SCREEN_ANSWER || screen->kind == SCREEN_QUESTION)
        word_form(&wording, &screen->form, device);
    else if (screen->kind != SCREEN_BLANK)
        word_message(&wording, screen, device);
    return wording;
}
