#include "app/console/start_page.h"

#include "base/utf8.h"
#include "vis/draw/theme.h"

/* An hour at 10 Hz takes about 20 MB, and an hour of every frame ten times that. */
static const double comfortable_bytes = 1e9;

static bool offer_name(StartPage *lobby, Error *error) {
    Participant fresh;
    lobby->selected = NOT_FOUND;
    lobby->consent = false;
    if (!participant_choose(lobby->database, NULL, KIND_PILOT, &fresh, error))
        return false;
    memcpy(lobby->name, fresh.name, sizeof lobby->name);
    return true;
}

bool start_page_load(StartPage *lobby, Error *error) {
    arena_clear(&lobby->arena);
    lobby->start = false;
    lobby->free_bytes = file_free_bytes(lobby->database->path);
    database_recover(lobby->database);
    bool ok = overview_load(lobby->database, &lobby->arena, &lobby->overview, error);
    lobby->balance = overview_balance(&lobby->overview, &lobby->arena);
    lobby->first_listed = lobby->overview.count;
    return ok && offer_name(lobby, error);
}

void start_page_say(StartPage *lobby, bool bad, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(lobby->message, sizeof lobby->message, format, arguments);
    va_end(arguments);
    utf8_drop_broken_end(lobby->message);
    lobby->message_is_bad = bad;
}

static const Entrant *entrant_named(const StartPage *lobby) {
    for (size_t i = 0; i < lobby->overview.count; i++)
        if (text_equal_any_case(lobby->overview.entrants[i].name, lobby->name))
            return &lobby->overview.entrants[i];
    return NULL;
}

static void try_to_start(StartPage *lobby, const Entrant *known) {
    Error error;
    lobby->start = participant_choose(lobby->database, text_trim(lobby->name),
                                      lobby->pilot && !known ? KIND_PILOT : KIND_REAL,
                                      &lobby->participant, &error);
    lobby->participant.consents = lobby->consent;
    if (!lobby->start)
        start_page_say(lobby, true, "Cannot start: %s; %s.", error.cause, error.hint);
}

static void add_next(StartPage *lobby, Ui *ui, Rect room) {
    if (ui_field(ui, (Rect){room.x, room.y, room.width - 122, 36}, lobby->name, sizeof lobby->name))
        lobby->selected = NOT_FOUND;
    if (ui_button(ui, (Rect){room.x + room.width - 112, room.y, 112, 36},
                  (Button){"New ID", SDLK_F1}))
        offer_name(lobby, &(Error){0});
    const Entrant *known = entrant_named(lobby);
    bool resumable =
        known && known->kind != KIND_SIMULATED && text_equal(known->status, "incomplete");
    Pen pen = {14, THEME_QUIET_TEXT, .width = room.width};
    if (resumable)
        ui_text(ui, room.x, room.y + 44, pen, "Resumes after %zu of %zu trials", known->trials_done,
                lobby->overview.trials);
    else if (known)
        ui_text(ui, room.x, room.y + 44, pen, "This ID is taken, and cannot be resumed");
    else if (lobby->pilot)
        ui_text(ui, room.x, room.y + 44, pen, "A new pilot");
    else
        ui_text(ui, room.x, room.y + 44, pen,
                lobby->overview.next_slot ? "A new participant, for slot %zu"
                                          : "This station has %zu free slots",
                lobby->overview.next_slot);
    bool pilot = known ? known->kind == KIND_PILOT : lobby->pilot;
    if (ui_checkbox(ui, (Rect){room.x, room.y + 72, room.width, 26},
                    (Button){"Pilot: takes no slot", SDLK_F2, known != NULL}, &pilot))
        lobby->pilot = pilot;
    bool on_record = known && known->consented;
    bool consent = on_record || lobby->consent;
    if (ui_checkbox(ui, (Rect){room.x, room.y + 102, room.width, 26},
                    (Button){"They have given their consent", SDLK_F3, on_record}, &consent))
        lobby->consent = consent;
    Button start = {!consent ? "Consent is needed to start"
                    : known  ? "Resume"
                             : "Start",
                    SDLK_F5, !consent || (known && !resumable) || lobby->prompt.topic, true};
    if (ui_button(ui, (Rect){room.x, room.y + 140, room.width, 42}, start))
        try_to_start(lobby, known);
}

static void add_checks(StartPage *lobby, Ui *ui, Rect room) {
    console_devices(ui, &room, lobby->loop);
    ui_status(ui, &room, lobby->free_bytes < comfortable_bytes ? UI_BAD : UI_GOOD, "Disk",
              "%.1f GB free", lobby->free_bytes / 1e9);
    Panel *panel = &lobby->loop->panel;
    if (ui_checkbox(ui, (Rect){room.x, room.y + 4, room.width, 26},
                    (Button){"Show a grey ramp", SDLK_F4}, &panel->grey_ramp))
        panel->laid_out = false;
}

static Rect run(void *self, Ui *ui) {
    static const float column_width = 372;
    StartPage *lobby = self;
    Rect room = console_heading(ui, lobby->overview.title, lobby->database->path);
    Rect column = {room.x + room.width - column_width, room.y, column_width, 234};
    add_next(lobby, ui, ui_card(ui, column, "Next session"));
    column.y += column.height + 10;
    column.height = lobby->loop->display->station.headset ? 170 : 124;
    add_checks(lobby, ui, ui_card(ui, column, "Checks"));
    column.y += column.height + 10;
    column.height = room.y + room.height - column.y;
    ui_box(ui, column, 8, 0x0B0D10);
    room.width -= column_width + 12;
    participant_list(lobby, ui, room);
    return column;
}

static bool always(const void *self) {
    (void)self;
    return true;
}

ConsolePage start_page(StartPage *lobby) {
    return (ConsolePage){run, lobby, always};
}
