#include "app/console/start_page.h"

#include "app/console/device_lights.h"
#include "app/techniques.h"
#include "base/folder.h"
#include "study/export/csv_export.h"
#include "study/store/export_list.h"
#include "study/store/withdrawal.h"
#include "vis/draw/theme.h"

enum { ASK_REASON_TO_EXCLUDE = 1, ASK_TO_WITHDRAW }; /* the topics of the prompt */

/* Less free space than this gets a red light. An hour at 10 Hz takes about 20 MB, and an hour of
 * every frame ten times that. */
static const double enough_free_bytes = 1e9;

static bool offer_new_id(StartPage *page, Error *error) {
    Participant fresh;
    page->list.selected = NOT_FOUND;
    page->consent = false;
    if (!participant_choose(page->database, NULL, KIND_PILOT, &fresh, error))
        return false;
    memcpy(page->name, fresh.name, sizeof page->name);
    return true;
}

bool start_page_load(StartPage *page, Error *error) {
    arena_clear(&page->list_arena);
    page->start_requested = false;
    page->free_bytes = file_free_bytes(page->database->path);
    page->sharing = folder_describe_sharing(page->database->path, &page->list_arena);
    database_recover(page->database);
    page->log_has_data = !database_checkpoint(page->database, 0);
    return participant_list_load(&page->list, page->database, &page->list_arena, error) &&
           offer_new_id(page, error);
}

void start_page_close(StartPage *page) {
    arena_clear(&page->list_arena);
    arena_clear(&page->message_arena);
}

void start_page_set_message(StartPage *page, bool is_error, const char *format, ...) {
    arena_clear(&page->message_arena);
    va_list arguments;
    va_start(arguments, format);
    page->message = text_format_v(&page->message_arena, format, arguments);
    va_end(arguments);
    page->message_is_error = is_error;
}

/* Whoever already has the ID that is in the box, or NULL. */
static const ParticipantProgress *find_named_participant(const StartPage *page) {
    for (size_t i = 0; i < page->list.overview.count; i++)
        if (text_equal_any_case(page->list.overview.participants[i].name, page->name))
            return &page->list.overview.participants[i];
    return NULL;
}

static void try_to_start(StartPage *page, const ParticipantProgress *known) {
    Error error;
    page->start_requested = participant_choose(page->database, text_trim(page->name),
                                               page->pilot && !known ? KIND_PILOT : KIND_REAL,
                                               &page->participant, &error);
    page->participant.consents = page->consent;
    if (!page->start_requested)
        start_page_set_message(page, true, "Cannot start: %s; %s.", error.cause, error.hint);
}

static void add_next_session(StartPage *page, Ui *ui, UiRect bounds) {
    if (ui_field(ui, (UiRect){bounds.x, bounds.y, bounds.width - 122, 36}, page->name,
                 sizeof page->name))
        page->list.selected = NOT_FOUND;
    if (ui_button(ui, (UiRect){bounds.x + bounds.width - 112, bounds.y, 112, 36},
                  (UiButton){.label = "New ID", .key = SDLK_F1}))
        offer_new_id(page, &(Error){0});
    const ParticipantProgress *known = find_named_participant(page);
    bool resumable =
        known && known->kind != KIND_SIMULATED && text_equal(known->status, "incomplete");
    UiTextStyle style = {.size = 14, .colour = THEME_QUIET_TEXT, .width = bounds.width};
    if (resumable)
        ui_text(ui, bounds.x, bounds.y + 44, style, "Resumes after %zu of %zu trials",
                known->trials_done, known->trials);
    else if (known)
        ui_text(ui, bounds.x, bounds.y + 44, style, "This ID is taken, and cannot be resumed");
    else if (page->pilot)
        ui_text(ui, bounds.x, bounds.y + 44, style, "A new pilot");
    else
        ui_text(ui, bounds.x, bounds.y + 44, style,
                page->list.overview.next_slot ? "A new participant, for slot %zu"
                                              : "This station has %zu free slots",
                page->list.overview.next_slot);
    bool pilot = known ? known->kind == KIND_PILOT : page->pilot;
    if (ui_checkbox(
            ui, (UiRect){bounds.x, bounds.y + 72, bounds.width, 26},
            (UiButton){.label = "Pilot: takes no slot", .key = SDLK_F2, .disabled = known != NULL},
            &pilot))
        page->pilot = pilot;
    bool consent_recorded = known && known->consented;
    bool consent = consent_recorded || page->consent;
    if (ui_checkbox(ui, (UiRect){bounds.x, bounds.y + 102, bounds.width, 26},
                    (UiButton){.label = "They have given their consent",
                               .key = SDLK_F3,
                               .disabled = consent_recorded},
                    &consent))
        page->consent = consent;
    UiButton start = {.label = !consent ? "Consent is needed to start"
                               : known  ? "Resume"
                                        : "Start",
                      .key = SDLK_F5,
                      .disabled = !consent || (known && !resumable) || page->prompt.topic,
                      .primary = true};
    if (ui_button(ui, (UiRect){bounds.x, bounds.y + 140, bounds.width, 42}, start))
        try_to_start(page, known);
}

static void add_checks(StartPage *page, const DeviceStatus *devices, Ui *ui, UiRect bounds) {
    device_lights_add(ui, &bounds, devices);
    uint32_t light = page->sharing ? UI_WARNING : UI_GOOD;
    ui_status(ui, &bounds, page->free_bytes < enough_free_bytes ? UI_BAD : light, "Disk",
              "%.1f GB free%s", page->free_bytes / 1e9, page->sharing ? ", shared" : "");
    bool grey_ramp = page->loop->panel.grey_ramp;
    if (ui_checkbox(ui, (UiRect){bounds.x, bounds.y + 4, bounds.width, 26},
                    (UiButton){.label = "Show a grey ramp", .key = SDLK_F4}, &grey_ramp))
        panel_show_grey_ramp(&page->loop->panel, grey_ramp);
}

static void export_beside_database(StartPage *page) {
    const char *path = page->database->path;
    const char *folder =
        text_format(&page->list_arena, "%.*s-csv",
                    (int)strlen(path) - (text_ends_with(path, ".db") ? 3 : 0), path);
    Error error;
    ExportRequest request = {.database = page->database,
                             .techniques = techniques_all(),
                             .folder = folder,
                             .progress = stdout};
    bool ok = export_csv_files(&request, &error);
    export_list_add(path, folder);
    if (ok)
        start_page_set_message(page, false, "The CSV files are in %s.", folder);
    else
        start_page_set_message(page, true, "%s: %s", error.where, error.cause);
}

static void add_buttons(StartPage *page, Ui *ui, UiRect bounds) {
    const char *status = page->list.selected == NOT_FOUND
                             ? "withdrawn"
                             : page->list.overview.participants[page->list.selected].status;
    bool has_no_data = text_equal(status, "withdrawn");
    UiRect cell = {bounds.x, bounds.y, (bounds.width + 8) / 4 - 8, bounds.height};
    if (ui_button(ui, cell,
                  (UiButton){.label = "Exclude",
                             .key = SDLK_F6,
                             .disabled = has_no_data || text_equal(status, "excluded")}))
        ui_open_prompt(ui, &page->prompt, ASK_REASON_TO_EXCLUDE);
    cell.x += cell.width + 8;
    if (ui_button(ui, cell,
                  (UiButton){.label = "Withdraw", .key = SDLK_F7, .disabled = has_no_data}))
        ui_open_prompt(ui, &page->prompt, ASK_TO_WITHDRAW);
    cell.x += cell.width + 8;
    if (ui_button(ui, cell, (UiButton){.label = "Export CSV", .key = SDLK_F8}))
        export_beside_database(page);
    cell.x += cell.width + 8;
    page->quit_requested = ui_button(ui, cell, (UiButton){.label = "Quit", .key = SDLK_ESCAPE}) ||
                           page->quit_requested;
}

static void add_prompt(StartPage *page, Ui *ui, UiRect bounds) {
    UiPrompt *prompt = &page->prompt;
    const char *name = page->list.overview.participants[page->list.selected].name;
    bool withdraws = prompt->topic == ASK_TO_WITHDRAW;
    char question[128 + MAX_PARTICIPANT_ID_BYTES];
    snprintf(question, sizeof question,
             withdraws
                 ? "This erases all that was recorded of %s, for good. Type their ID to go ahead."
                 : "Why is %s excluded? Their data is kept, and their slot is freed.",
             name);
    if (!ui_prompt(ui, bounds, prompt, question))
        return;
    if (withdraws && !text_equal_any_case(prompt->text, name)) {
        prompt->complaint = "That is not their ID, so nothing has been erased.";
        return;
    }
    Error error;
    size_t slot = 0;
    bool ok = withdraws ? participant_withdraw(page->database, name, &slot, &error)
                        : participant_exclude(page->database, name,
                                              *prompt->text ? prompt->text : NULL, &slot, &error);
    if (ok && withdraws)
        start_page_set_message(page, false, "Their data is erased, and slot %zu is free.%s", slot,
                               withdrawal_describe_copies(page->database, &page->list_arena));
    else if (ok)
        start_page_set_message(page, false, "They are excluded, and slot %zu is free.", slot);
    else
        start_page_set_message(page, true, "%s; %s.", error.cause, error.hint);
    ui_close_prompt(ui, prompt);
    if (!start_page_load(page, &error))
        start_page_set_message(page, true, "%s; %s.", error.cause, error.hint);
}

/* The list, and below it the message and the buttons, or the prompt. */
static void add_left_side(StartPage *page, Ui *ui, UiRect bounds) {
    const char *message = page->message ? page->message : "";
    UiTextStyle style = {.size = 14,
                         .colour = page->message_is_error ? UI_BAD : THEME_TEXT,
                         .width = bounds.width,
                         .wraps = true};
    float footer_height =
        page->prompt.topic ? 88 : 48 + fmaxf(40, ui_measure(ui, style, message).y);
    UiRect footer = {bounds.x, bounds.y + bounds.height - footer_height, bounds.width,
                     footer_height};
    bounds.height -= footer_height + 12;
    if (participant_list_add(&page->list, ui, bounds, !page->prompt.topic)) {
        page->consent = false;
        snprintf(page->name, sizeof page->name, "%s",
                 page->list.overview.participants[page->list.selected].name);
    }
    if (page->list.selected == NOT_FOUND)
        page->prompt.topic = 0;
    if (page->prompt.topic) {
        add_prompt(page, ui, footer);
        return;
    }
    ui_text(ui, footer.x + 2, footer.y, style, "%s", message);
    add_buttons(page, ui, (UiRect){footer.x, footer.y + footer.height - 40, footer.width, 40});
}

/* Says so if the file has been rescued, is older than its copies, or is in a shared folder. Returns
 * the space below that. */
static UiRect add_file_warning(const StartPage *page, Ui *ui, UiRect bounds) {
    const char *warning = page->database->rescue ? page->database->rescue : page->file_warning;
    if (!warning && !page->sharing)
        return bounds;
    UiTextStyle style = {.size = 14, .colour = UI_WARNING, .width = bounds.width, .wraps = true};
    vec2s size = warning ? ui_text(ui, bounds.x + 2, bounds.y, style, "%s", warning)
                         : ui_text(ui, bounds.x + 2, bounds.y, style,
                                   "The database is %s, which can damage it. Move it to a local "
                                   "folder, and give this one to --backup.",
                                   page->sharing);
    return (UiRect){bounds.x, bounds.y + size.y + 10, bounds.width, bounds.height - size.y - 10};
}

static UiRect run(void *self, Ui *ui) {
    static const float column_width = 372;
    StartPage *page = self;
    DeviceStatus devices = frame_loop_devices(page->loop);
    UiRect bounds = ui_title_bar(ui, page->list.overview.title, "%s", page->database->path);
    UiRect column = {bounds.x + bounds.width - column_width, bounds.y, column_width, 234};
    add_next_session(page, ui, ui_card(ui, column, "Next session"));
    column.y += column.height + 10;
    column.height = devices.is_headset ? 170 : 124;
    add_checks(page, &devices, ui, ui_card(ui, column, "Checks"));
    column.y += column.height + 10;
    column.height = bounds.y + bounds.height - column.y;
    ui_box(ui, column, 8, UI_MIRROR_BACKGROUND);
    bounds.width -= column_width + 12;
    add_left_side(page, ui, add_file_warning(page, ui, bounds));
    return column;
}

static bool wants_all_keys(const void *self) {
    (void)self;
    return true;
}

ConsolePage start_page(StartPage *page) {
    return (ConsolePage){.run = run, .wants_all_keys = wants_all_keys, .self = page};
}
