#include "app/panel/wording.h"

#include "app/panel/phrases.h"

#include <math.h>

#define PHRASE_TEXT(name, text) text,
static const char *const english[] = {"", PANEL_PHRASES(PHRASE_TEXT)};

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
    [DEVICE_INDEX] = {TRIGGER, STICK, "A button", "B · Pause"},
    [DEVICE_TOUCH] = {TRIGGER, STICK, "A or X", "B or Y · Pause"},
    [DEVICE_WMR] = {TRIGGER, STICK, "Stick click", "Menu · Pause"},
    [DEVICE_MOUSE] = {"Drag", "Space", "← →", "↑ ↓", "←", "Enter", "P · Pause"},
};

static const char *said(const Wording *wording, Phrase phrase) {
    return phrases_say(wording->phrases, english[phrase]);
}

static void hint_in_english(Wording *wording, const char *button, const char *action) {
    wording->hints[wording->hint_count++] =
        (Hint){phrases_say(wording->phrases, button), phrases_say(wording->phrases, action)};
}

static void hint(Wording *wording, const char *button, Phrase action) {
    hint_in_english(wording, button, english[action]);
}

static const char *label_of(const Protocol *protocol, const Step *step, size_t factor) {
    return protocol->factors[factor].labels.items[step->levels.of[factor]];
}

static void word_feedback(Wording *wording, const Screen *screen) {
    const Response *response = &screen->trial->stimulus.response;
    Answer truth = screen->trial->stimulus.truth;
    if (truth.kind == ANSWER_NONE)
        return;
    double step = response_step(response);
    NumberText number =
        text_from_number(round(round(answer_as_number(truth) / step) * step * 1e6) / 1e6 + 0.0);
    Phrase phrase = SAY_TRUTH;
    if (response_is_scale(response) && screen->answer.kind != ANSWER_NONE)
        phrase = SAY_ANSWERED;
    else if (answer_equal(screen->answer, truth))
        phrase = SAY_CORRECT;
    else if (response->kind == RESPONSE_POINT)
        phrase = SAY_MARKED;
    text_fill(wording->title, sizeof wording->title, said(wording, phrase), "answer",
              text_from_number(answer_as_number(screen->answer)).chars, "truth",
              truth.kind == ANSWER_OPTION ? response->options.items[truth.option] : number.chars,
              NULL);
}

static void word_vis(Wording *wording, const Screen *screen, Device device) {
    const Vis *vis = screen->trial->vis;
    const Settings *settings = &screen->trial->vis_settings;
    bool picked = screen->answer.kind != ANSWER_NONE;
    const Controls *names = &controls[device];
    bool mouse = device == DEVICE_MOUSE;
    const char *click = english[mouse                     ? SAY_CLICK
                                : device == DEVICE_SIMPLE ? SAY_SELECT
                                                          : SAY_TRIGGER];
    const char *const buttons[] = {"",
                                   names->grab,
                                   click,
                                   names->sideways,
                                   names->upright,
                                   english[SAY_RIGHT_DRAG],
                                   english[SAY_LOOK_KEYS],
                                   english[SAY_WHEEL]};
    const char *sideways =
        vis->has_sideways && !vis->has_sideways(settings, screen->kind != SCREEN_EXPLORE)
            ? NULL
            : vis->sideways;
    const VisHint usual[] = {{HINT_HOLD, english[mouse ? SAY_MOVE : SAY_MOVE_AND_TILT]},
                             {HINT_TURN, english[SAY_TILT_AND_TURN]},
                             {HINT_SIDEWAYS, sideways},
                             {HINT_LOOK, vis->surrounds ? english[SAY_LOOK_AROUND] : NULL},
                             {0}};
    const VisHint *own = vis->hints[0].control ? vis->hints : usual;
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (own[i].action && (mouse || own[i].control < HINT_TURN))
            hint_in_english(wording, buttons[own[i].control], own[i].action);
    wording->arrows = sideways != NULL;
    if (screen->kind != SCREEN_STIMULUS)
        hint(wording, names->confirm, SAY_CONTINUE);
    else if (screen_asks_to_point(screen))
        hint(wording, picked ? names->confirm : click, picked ? SAY_CONFIRM : SAY_PICK);
    else if (screen->trial->rules.exposure_s == 0)
        hint(wording, names->done, SAY_ANSWER);
    if (screen->kind == SCREEN_FEEDBACK)
        word_feedback(wording, screen);
}

static void word_form(Wording *wording, const Form *form, Device device) {
    const Controls *names = &controls[device];
    wording->button = said(wording, SAY_CONFIRM);
    wording->button_enabled = form_is_complete(form);
    if (form->kind == QUESTION_FREE_TEXT) {
        wording->button_enabled = true;
        hint(wording, english[SAY_KEYBOARD], device == DEVICE_MOUSE ? SAY_TYPE : SAY_DICTATE);
        hint(wording, english[SAY_ENTER], form->blank_warned ? SAY_LEAVE_BLANK : SAY_CONFIRM);
        return;
    }
    if (form->kind == QUESTION_RANK && wording->button_enabled)
        hint(wording, names->back, SAY_UNDO);
    else if (form->kind == QUESTION_NUMBER)
        hint(wording, names->sideways, form->touched ? SAY_ADJUST : SAY_MOVE_SLIDER);
    else
        hint(wording, form->kind == QUESTION_LIKERT ? names->sideways : names->upright, SAY_CHOOSE);
    if (form->kind == QUESTION_RANK && !wording->button_enabled)
        hint(wording, names->confirm, form->ranked_count ? SAY_RANK_NEXT : SAY_RANK_FIRST);
    else if (wording->button_enabled)
        hint(wording, names->confirm, SAY_CONFIRM);
}

static void word_message(Wording *wording, const Screen *screen, Device device) {
    static const Phrase words[][2] = {
        [SCREEN_REST] = {SAY_BREAK, SAY_HEADSET_OFF},
        [SCREEN_PAUSED] = {SAY_PAUSED, SAY_NOTHING},
        [SCREEN_WELCOME_BACK] = {SAY_WELCOME_BACK, SAY_CARRY_ON},
        [SCREEN_END] = {SAY_THANKS, SAY_END},
        [SCREEN_WAITING] = {SAY_WELCOME, SAY_SHORTLY},
    };
    static const Phrase pauses[] = {[PAUSE_AWAY] = SAY_AWAY,
                                    [PAUSE_ASKED] = SAY_ASKED,
                                    [PAUSE_CONTROLLER] = SAY_CONTROLLER,
                                    [PAUSE_EXPERIMENTER] = SAY_EXPERIMENTER,
                                    [PAUSE_DISK] = SAY_DISK};
    wording->button_enabled = screen_can_be_left(screen);
    text_fill(wording->title, sizeof wording->title, said(wording, words[screen->kind][0]), NULL);
    if (screen->kind == SCREEN_PAUSED)
        wording->text = said(wording, pauses[screen->pause]);
    else if (!*screen->text &&
             (screen->kind != SCREEN_REST || (!wording->button_enabled && device != DEVICE_MOUSE)))
        wording->text = said(wording, words[screen->kind][1]);
    Phrase button = screen->kind == SCREEN_END ||
                            (screen->kind == SCREEN_SAY && screen->step->entry->ends_sitting)
                        ? SAY_CLOSE
                        : SAY_CONTINUE;
    if (wording->button_enabled || screen->kind == SCREEN_REST)
        wording->button = said(wording, button);
    if (wording->button_enabled)
        hint(wording, controls[device].confirm, button);
}

static void word_heading(Wording *wording, const Protocol *protocol, const Screen *screen) {
    const Step *step = screen->step;
    if (!step || screen->kind == SCREEN_WELCOME_BACK)
        return;
    Phrase heading = step->kind == STEP_TRIAL      ? (step->practice ? SAY_PRACTICE : SAY_TRIAL)
                     : step->kind == STEP_EXPLORE  ? SAY_TRY
                     : step->kind == STEP_QUESTION ? SAY_QUESTION
                                                   : SAY_NOTHING;
    text_fill(wording->heading, sizeof wording->heading, said(wording, heading), "number",
              text_from_number((double)step->position).chars, "total",
              text_from_number((double)step->out_of).chars, "condition",
              step_shows_vis(step) ? label_of(protocol, step, protocol->condition_factor) : "",
              NULL);
    if (step->subject != NOT_FOUND)
        text_fill(wording->title, sizeof wording->title, label_of(protocol, step, step->subject),
                  NULL);
}

Wording wording_for(const Protocol *protocol, const Phrases *phrases, const Screen *screen,
                    Device device) {
    Wording wording = {phrases, .text = screen->text};
    word_heading(&wording, protocol, screen);
    if (screen->kind == SCREEN_STIMULUS || screen->kind == SCREEN_ANSWER)
        wording.pause = phrases_say(phrases, controls[device].pause);
    if (screen->shows_vis)
        word_vis(&wording, screen, device);
    else if (screen->kind == SCREEN_ANSWER || screen->kind == SCREEN_QUESTION)
        word_form(&wording, &screen->form, device);
    else if (screen->kind != SCREEN_BLANK)
        word_message(&wording, screen, device);
    return wording;
}

static void add_once(Names *names, const char *phrase, Arena *arena) {
    if (phrase && *phrase && names_find(*names, phrase) == NOT_FOUND)
        names_add(names, arena, phrase);
}

Names wording_phrases(const Catalogue *catalogue, Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(english); i++)
        add_once(&names, english[i], arena);
    for (const Controls *own = controls; own < controls + DEVICE_COUNT; own++) {
        const char *const all[] = {own->grab, own->done,    own->sideways, own->upright,
                                   own->back, own->confirm, own->pause};
        for (size_t i = 0; i < COUNT_OF(all); i++)
            add_once(&names, all[i], arena);
    }
    for (size_t kind = 0; kind < catalogue->vis_names.count; kind++) {
        const Vis *vis = catalogue->views[kind];
        add_once(&names, vis->sideways, arena);
        for (size_t i = 0; i < COUNT_OF(vis->hints); i++)
            add_once(&names, vis->hints[i].action, arena);
        for (const char *const *phrase = vis->phrases; phrase && *phrase; phrase++)
            add_once(&names, *phrase, arena);
    }
    return names;
}
