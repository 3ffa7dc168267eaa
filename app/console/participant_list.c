/* The lobby's left side: the balance of slots, the participants so far, and what can be done to
 * them. */
#include "app/console/start_page.h"

#include "study/export/export.h"
#include "study/store/withdrawal.h"
#include "vis/draw/theme.h"

enum { ASK_REASON = 1, ASK_TO_WITHDRAW };
static const float line_height = 28;

static void add_balance(const StartPage *lobby, Ui *ui, Rect room) {
    const Overview *overview = &lobby->overview;
    ui_text(ui, room.x, room.y - 2, (Pen){15, THEME_TEXT, .width = room.width}, "%s",
            lobby->balance);
    float pitch = fminf(84, room.width / (float)overview->row_count);
    for (size_t row = 0; row < overview->row_count; row++) {
        bool next = overview->next_slot && overview->kind == KIND_REAL &&
                    (overview->next_slot - 1) % overview->period == row;
        float x = room.x + pitch * (float)row;
        ui_box(ui, (Rect){x, room.y + 28, pitch - 4, 48}, 6, next ? THEME_ACCENT : THEME_CONTROL);
        ui_text(ui, x + pitch / 2 - 2, room.y + 30,
                (Pen){18, next ? UI_GROUND : THEME_TEXT, true, 0.5F}, "%zu", overview->in_row[row]);
        ui_text(ui, x + pitch / 2 - 2, room.y + 55,
                (Pen){12, next ? UI_GROUND : THEME_QUIET_TEXT, .align = 0.5F},
                pitch < 80 ? "%zu"
                : next     ? "row %zu, next"
                           : "row %zu",
                row + 1);
    }
}

static void select_entrant(StartPage *lobby, size_t index, size_t lines) {
    lobby->selected = index;
    lobby->consent = false;
    snprintf(lobby->name, sizeof lobby->name, "%s", lobby->overview.entrants[index].name);
    if (index < lobby->first_listed || index >= lobby->first_listed + lines)
        lobby->first_listed = index < lobby->first_listed ? index : index + 1 - lines;
}

static void move_in_list(StartPage *lobby, const Ui *ui, size_t lines) {
    size_t count = lobby->overview.count;
    size_t last_first = count > lines ? count - lines : 0;
    long first = (long)SDL_min(lobby->first_listed, last_first) - 3L * ui->event.wheel;
    lobby->first_listed = SDL_min((size_t)SDL_max(first, 0), last_first);
    bool up = ui->event.key == SDLK_UP;
    if (count == 0 || lobby->prompt.topic || !(up || ui->event.key == SDLK_DOWN))
        return;
    size_t index = lobby->selected == NOT_FOUND ? count - 1 : lobby->selected;
    if (lobby->selected != NOT_FOUND && index != (up ? 0 : count - 1))
        index = up ? index - 1 : index + 1;
    select_entrant(lobby, index, lines);
}

static void add_list(StartPage *lobby, Ui *ui, Rect room) {
    static const struct {
        const char *name;
        float share;
    } columns[] = {{"ID", 0.015F},
                   {"Slot", 0.26F},
                   {"Status", 0.41F},
                   {"Trials", 0.58F},
                   {"Last seen", 0.73F}};
    float x[COUNT_OF(columns)];
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        x[i] = room.x + room.width * columns[i].share;
        ui_text(ui, x[i], room.y, (Pen){13, THEME_QUIET_TEXT}, "%s", columns[i].name);
    }
    ui_box(ui, (Rect){room.x, room.y + 23, room.width, 1}, 0, UI_LINE);
    size_t lines = (size_t)fmaxf(1, room.height / line_height - 1);
    move_in_list(lobby, ui, lines);
    for (size_t i = lobby->first_listed;
         i < lobby->overview.count && i < lobby->first_listed + lines; i++) {
        const Entrant *entrant = &lobby->overview.entrants[i];
        Rect line = {room.x, room.y + line_height * (float)(i - lobby->first_listed + 1),
                     room.width, line_height};
        if (ui->event.click && ui_hovers(ui, line) && !lobby->prompt.topic)
            select_entrant(lobby, i, lines);
        if (i == lobby->selected)
            ui_box(ui, line, 5, THEME_CONTROL);
        bool unfinished = text_equal(entrant->status, "incomplete");
        Pen pen = {14,
                   unfinished || text_equal(entrant->status, "complete") ? THEME_TEXT
                                                                         : THEME_QUIET_TEXT,
                   .width = x[1] - x[0] - 10};
        float y = line.y + 4.5F;
        ui_text(ui, x[0], y, pen, "%s", entrant->name);
        ui_text(ui, x[1], y, pen, "%s%s%zu",
                entrant->kind == KIND_REAL ? "" : participant_kind_name(entrant->kind),
                entrant->kind == KIND_REAL ? "" : " ", entrant->slot);
        ui_text(ui, x[2], y, (Pen){14, unfinished ? UI_WARNING : pen.colour}, "%s",
                entrant->status);
        ui_text(ui, x[3], y, pen, "%zu of %zu", entrant->trials_done, lobby->overview.trials);
        ui_text(ui, x[4], y, pen, "%s", entrant->last_seen);
    }
    if (lobby->overview.count == 0)
        ui_text(ui, x[0], room.y + 34, (Pen){14, THEME_QUIET_TEXT}, "Nobody yet");
}

static void export_beside(StartPage *lobby) {
    const char *path = lobby->database->path;
    const char *folder = text_format(
        &lobby->arena, "%.*s-csv", (int)strlen(path) - (text_ends_with(path, ".db") ? 3 : 0), path);
    Error error;
    if (export_csv(lobby->database, folder, false, stdout, &error))
        start_page_say(lobby, false, "The CSV files are in %s.", folder);
    else
        start_page_say(lobby, true, "%s: %s", error.where, error.cause);
}

static void add_buttons(StartPage *lobby, Ui *ui, Rect room) {
    const char *status = lobby->selected == NOT_FOUND
                             ? "withdrawn"
                             : lobby->overview.entrants[lobby->selected].status;
    bool gone = text_equal(status, "withdrawn");
    ui_text(
        ui, room.x + 2, room.y,
        (Pen){14, lobby->message_is_bad ? UI_BAD : THEME_TEXT, .width = room.width, .wraps = true},
        "%s", lobby->message);
    Rect cell = {room.x, room.y + 48, (room.width + 8) / 4 - 8, 40};
    if (ui_button(ui, cell, (Button){"Exclude", SDLK_F6, gone || text_equal(status, "excluded")}))
        ui_open_prompt(ui, &lobby->prompt, ASK_REASON);
    cell.x += cell.width + 8;
    if (ui_button(ui, cell, (Button){"Withdraw", SDLK_F7, gone}))
        ui_open_prompt(ui, &lobby->prompt, ASK_TO_WITHDRAW);
    cell.x += cell.width + 8;
    if (ui_button(ui, cell, (Button){"Export CSV", SDLK_F8}))
        export_beside(lobby);
    cell.x += cell.width + 8;
    lobby->quit = ui_button(ui, cell, (Button){"Quit", SDLK_ESCAPE}) || lobby->quit;
}

static void add_prompt(StartPage *lobby, Ui *ui, Rect room) {
    Prompt *prompt = &lobby->prompt;
    const char *name = lobby->overview.entrants[lobby->selected].name;
    bool withdraws = prompt->topic == ASK_TO_WITHDRAW;
    char question[256];
    snprintf(question, sizeof question,
             withdraws
                 ? "This erases all that was recorded of %s, for good. Type their ID to go ahead."
                 : "Why is %s excluded? Their data is kept, and their slot is freed.",
             name);
    if (!ui_prompt(ui, room, prompt, question))
        return;
    if (withdraws && !text_equal_any_case(prompt->text, name)) {
        prompt->complaint = "That is not their ID, so nothing has been erased.";
        return;
    }
    Error error;
    size_t slot = 0;
    bool ok = withdraws ? participant_withdraw(lobby->database, name, &slot, &error)
                        : participant_exclude(lobby->database, name,
                                              *prompt->text ? prompt->text : NULL, &slot, &error);
    if (ok)
        start_page_say(lobby, false, "%s, and slot %zu is free.",
                       withdraws ? "Their data is erased" : "They are excluded", slot);
    else
        start_page_say(lobby, true, "%s; %s.", error.cause, error.hint);
    ui_open_prompt(ui, prompt, 0);
    start_page_load(lobby, &error);
}

void participant_list(StartPage *lobby, Ui *ui, Rect room) {
    add_balance(lobby, ui,
                ui_card(ui, (Rect){room.x, room.y, room.width, 126},
                        "Participants in each row of the design"));
    add_list(lobby, ui,
             ui_card(ui, (Rect){room.x, room.y + 136, room.width, room.height - 236},
                     "Participants (↑ ↓ to choose one)"));
    Rect below = {room.x, room.y + room.height - 88, room.width, 88};
    if (lobby->selected == NOT_FOUND)
        lobby->prompt.topic = 0;
    if (lobby->prompt.topic)
        add_prompt(lobby, ui, below);
    else
        add_buttons(lobby, ui, below);
}
