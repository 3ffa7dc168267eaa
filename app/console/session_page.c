#include "app/console/session_page.h"

#include "vis/draw/theme.h"

enum { ASK_NOTE = 1, ASK_SPOKEN, BUTTON_COLUMNS = 5 };

static Rect cell(Rect room, int index) {
    float width = (room.width + 8) / BUTTON_COLUMNS;
    int row = index / BUTTON_COLUMNS;
    return (Rect){room.x + width * (float)(index % BUTTON_COLUMNS), room.y + 48 * (float)row,
                  width - 8, 40};
}

static void add_buttons(SessionPage *desk, Ui *ui, Rect room) {
    Session *session = &desk->loop->runner->session;
    bool paused =
        session->screen.kind == SCREEN_PAUSED || session->screen.kind == SCREEN_WELCOME_BACK;
    const struct {
        Control control;
        int topic;
        const char *label;
    } controls[] = {
        {paused ? CONTROL_RESUME : CONTROL_PAUSE, .label = paused ? "Resume" : "Pause"},
        {CONTROL_END_REST, .label = "End rest"},
        {CONTROL_RESTART, .label = "Restart trial"},
        {CONTROL_REDO, .label = "Redo last trial"},
        {CONTROL_SKIP, .label = "Skip"},
        {CONTROL_RECENTRE, .label = "Recentre"},
        {CONTROL_NOTE, ASK_NOTE, "Note"},
        {CONTROL_SPOKEN_ANSWER, ASK_SPOKEN, "Type answer"},
    };
    for (int i = 0; i < (int)COUNT_OF(controls); i++) {
        Button button = {controls[i].label, SDLK_F1 + i,
                         !session_allows(session, controls[i].control), i == 0 && paused};
        if (!ui_button(ui, cell(room, i), button))
            continue;
        desk->prompted_step = session->step;
        if (controls[i].topic)
            ui_open_prompt(ui, &desk->prompt, controls[i].topic);
        else
            session_control(session, controls[i].control, NULL);
    }
    if (ui_button(ui, cell(room, 8),
                  (Button){desk->shows_answers ? "Hide answers" : "Show answers", SDLK_F9}))
        desk->shows_answers = !desk->shows_answers;
    if (ui_button(ui, cell(room, 9), (Button){"Stop", SDLK_ESCAPE}))
        desk->stop = true;
}

static void word_spoken_question(const Form *form, char *text, size_t size) {
    if (form->kind == QUESTION_RANK)
        snprintf(text, size, "All the numbers from 1 at the top to %zu, in the order ranked",
                 form->option_count);
    else if (form->kind == QUESTION_LIKERT)
        snprintf(text, size, "The number that was chosen, from 1 to %zu", form->option_count);
    else if (form->kind == QUESTION_CHOICE)
        snprintf(text, size, "The chosen option's number, from 1 at the top to %zu",
                 form->option_count);
    else if (form->kind == QUESTION_NUMBER)
        snprintf(text, size, "A number from %g to %g, in steps of %g", form->range.low,
                 form->range.high, form->step);
    else
        snprintf(text, size, "What the participant said");
}

static void add_prompt(SessionPage *desk, Ui *ui, Rect room) {
    Session *session = &desk->loop->runner->session;
    Prompt *prompt = &desk->prompt;
    bool note = prompt->topic == ASK_NOTE;
    char question[128];
    word_spoken_question(&session->screen.form, question, sizeof question);
    if (!ui_prompt(ui, room, prompt,
                   note ? "A note, which is logged with the time at which you enter it" : question))
        return;
    const char *text = text_trim(text_copy(desk->arena, prompt->text));
    if (!note &&
        (session->step != desk->prompted_step || !session_allows(session, CONTROL_SPOKEN_ANSWER)))
        prompt->complaint = "That question is no longer showing.";
    else if (!*text || session_control(session, note ? CONTROL_NOTE : CONTROL_SPOKEN_ANSWER, text))
        ui_open_prompt(ui, prompt, 0);
    else
        prompt->complaint = text_format(desk->arena, "That cannot be entered. %s.", question);
}

/* What needs the experimenter now, if anything does. */
static void add_alert(const SessionPage *desk, Ui *ui, Rect *room) {
    RecorderHealth health = recorder_health(desk->recorder);
    const Screen *screen = &desk->loop->runner->session.screen;
    const char *what = NULL;
    const char *detail = "";
    if (health.stalled) {
        what = "Data is not reaching the disk. It is held in memory and tried again.";
        detail = health.failure.cause;
    } else if (desk->loop->display->trouble) {
        what = "The headset's runtime is gone. Start it again, and the session will reconnect.";
    } else if (screen->kind == SCREEN_PAUSED) {
        what = screen->pause == PAUSE_ASKED ? "The participant has asked for a pause."
                                            : "The session is paused.";
    }
    if (!what)
        return;
    ui_box(ui, (Rect){room->x, room->y, room->width, 38}, 8,
           health.stalled || desk->loop->display->trouble ? UI_BAD : UI_WARNING);
    ui_text(ui, room->x + 14, room->y + 9, (Pen){15, UI_GROUND, true, .width = room->width - 28},
            "%s%s%s", what, *detail ? " " : "", detail);
    room->y += 46;
    room->height -= 46;
}

static Rect run(void *self, Ui *ui) {
    static const float column_width = 372;
    SessionPage *desk = self;
    const Participant *participant = desk->participant;
    char who[128];
    snprintf(who, sizeof who,
             participant->kind == KIND_PILOT ? "%s  ·  pilot %zu" : "%s  ·  slot %zu",
             participant->name, participant->slot);
    Rect room = console_heading(ui, desk->monitor.schedule->protocol->title, who);
    session_cards(desk, ui,
                  (Rect){room.x + room.width - column_width, room.y, column_width, room.height});
    room.width -= column_width + 12;
    room.height -= 100;
    Rect controls = {room.x, room.y + room.height + 12, room.width, 88};
    if (desk->prompt.topic)
        add_prompt(desk, ui, controls);
    else
        add_buttons(desk, ui, controls);
    add_alert(desk, ui, &room);
    ui_box(ui, room, 8, 0x0B0D10);
    return room;
}

static bool wants_all_keys(const void *self) {
    return ((const SessionPage *)self)->prompt.topic != 0;
}

ConsolePage session_page(SessionPage *desk) {
    return (ConsolePage){run, desk, wants_all_keys};
}
