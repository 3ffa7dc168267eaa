#include "app/console/participant_list.h"

#include "vis/draw/theme.h"

static const float line_height = 28;

bool participant_list_load(ParticipantList *list, Database *database, Arena *arena, Error *error) {
    *list = (ParticipantList){.balance = "", .selected = NOT_FOUND};
    if (!overview_load(database, arena, &list->overview, error))
        return false;
    list->balance = overview_balance(&list->overview, arena);
    list->first_shown = list->overview.count;
    return true;
}

static void add_balance(const ParticipantList *list, Ui *ui, UiRect bounds) {
    const StudyOverview *overview = &list->overview;
    ui_text(ui, bounds.x, bounds.y - 2,
            (UiTextStyle){.size = 15, .colour = THEME_TEXT, .width = bounds.width}, "%s",
            list->balance);
    float pitch = fminf(84, bounds.width / (float)overview->row_count);
    for (size_t row = 0; row < overview->row_count; row++) {
        bool next = overview->next_slot && overview->kind == KIND_REAL &&
                    (overview->next_slot - 1) % overview->period == row;
        float x = bounds.x + pitch * (float)row;
        ui_box(ui, (UiRect){x, bounds.y + 28, pitch - 4, 48}, 6,
               next ? THEME_ACCENT : THEME_CONTROL);
        ui_text(ui, x + pitch / 2 - 2, bounds.y + 30,
                (UiTextStyle){.size = 18,
                              .colour = next ? UI_BACKGROUND : THEME_TEXT,
                              .bold = true,
                              .align = 0.5F},
                "%zu", overview->in_row[row]);
        ui_text(ui, x + pitch / 2 - 2, bounds.y + 55,
                (UiTextStyle){
                    .size = 12, .colour = next ? UI_BACKGROUND : THEME_QUIET_TEXT, .align = 0.5F},
                pitch < 80 ? "%zu"
                : next     ? "row %zu, next"
                           : "row %zu",
                row + 1);
    }
}

static void scroll(ParticipantList *list, int wheel, size_t lines) {
    size_t count = list->overview.count;
    size_t last_first = count > lines ? count - lines : 0;
    long first = (long)SDL_min(list->first_shown, last_first) - 3L * wheel;
    list->first_shown = SDL_min((size_t)SDL_max(first, 0), last_first);
}

/* Returns true if the key is one that selects. */
static bool select_by_key(ParticipantList *list, SDL_Keycode key, size_t lines) {
    size_t count = list->overview.count;
    if (count == 0 || (key != SDLK_UP && key != SDLK_DOWN))
        return false;
    if (list->selected == NOT_FOUND)
        list->selected = count - 1;
    else if (key == SDLK_UP && list->selected > 0)
        list->selected--;
    else if (key == SDLK_DOWN && list->selected + 1 < count)
        list->selected++;
    if (list->selected < list->first_shown)
        list->first_shown = list->selected;
    else if (list->selected >= list->first_shown + lines)
        list->first_shown = list->selected + 1 - lines;
    return true;
}

/* Shows where in a long list the visible lines are. */
static void add_scroll_bar(const ParticipantList *list, Ui *ui, UiRect bounds, size_t lines) {
    if (list->overview.count <= lines)
        return;
    UiRect track = {bounds.x + bounds.width + 6, bounds.y + line_height, 4,
                    line_height * (float)lines};
    float height = fmaxf(16, track.height * (float)lines / (float)list->overview.count);
    float share = (float)list->first_shown / (float)(list->overview.count - lines);
    ui_box(ui, track, 2, UI_LINE);
    ui_box(ui, (UiRect){track.x, track.y + (track.height - height) * share, track.width, height}, 2,
           THEME_QUIET_TEXT);
}

static bool add_table(ParticipantList *list, Ui *ui, UiRect bounds, bool selectable) {
    static const struct {
        const char *name;
        float share; /* of the width that lies to its left */
    } columns[] = {{"ID", 0.015F},
                   {"Slot", 0.26F},
                   {"Status", 0.41F},
                   {"Trials", 0.58F},
                   {"Last seen", 0.73F}};
    float x[COUNT_OF(columns)];
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        x[i] = bounds.x + bounds.width * columns[i].share;
        ui_text(ui, x[i], bounds.y, (UiTextStyle){.size = 13, .colour = THEME_QUIET_TEXT}, "%s",
                columns[i].name);
    }
    ui_box(ui, (UiRect){bounds.x, bounds.y + 23, bounds.width, 1}, 0, UI_LINE);
    size_t lines = (size_t)fmaxf(1, bounds.height / line_height - 1);
    scroll(list, ui->event.wheel, lines);
    bool chosen = selectable && select_by_key(list, ui->event.key, lines);
    add_scroll_bar(list, ui, bounds, lines);
    for (size_t i = list->first_shown; i < list->overview.count && i < list->first_shown + lines;
         i++) {
        const ParticipantProgress *participant = &list->overview.participants[i];
        UiRect line = {bounds.x, bounds.y + line_height * (float)(i - list->first_shown + 1),
                       bounds.width, line_height};
        if (selectable && ui->event.click && ui_hovers(ui, line)) {
            list->selected = i;
            chosen = true;
        }
        if (i == list->selected)
            ui_box(ui, line, 5, THEME_CONTROL);
        bool unfinished = text_equal(participant->status, "incomplete");
        UiTextStyle style = {.size = 14,
                             .colour = unfinished || text_equal(participant->status, "complete")
                                           ? THEME_TEXT
                                           : THEME_QUIET_TEXT,
                             .width = x[1] - x[0] - 10};
        float y = line.y + 4.5F;
        ui_text(ui, x[0], y, style, "%s", participant->name);
        ui_text(ui, x[1], y, style, "%s%s%zu",
                participant->kind == KIND_REAL ? "" : participant_kind_name(participant->kind),
                participant->kind == KIND_REAL ? "" : " ", participant->slot);
        ui_text(ui, x[2], y,
                (UiTextStyle){.size = 14, .colour = unfinished ? UI_WARNING : style.colour}, "%s",
                participant->status);
        ui_text(ui, x[3], y, style, "%zu of %zu", participant->trials_done, participant->trials);
        ui_text(ui, x[4], y, style, "%s", participant->last_seen);
    }
    if (list->overview.count == 0)
        ui_text(ui, x[0], bounds.y + 34, (UiTextStyle){.size = 14, .colour = THEME_QUIET_TEXT},
                "Nobody yet");
    return chosen;
}

bool participant_list_add(ParticipantList *list, Ui *ui, UiRect bounds, bool selectable) {
    const StudyOverview *overview = &list->overview;
    UiRect card = {bounds.x, bounds.y, bounds.width, 126};
    add_balance(list, ui,
                overview->row_count < overview->period
                    ? ui_card(ui, card, "Participants in the first %zu of the design's %zu rows",
                              overview->row_count, overview->period)
                    : ui_card(ui, card, "Participants in each row of the design"));
    card = (UiRect){bounds.x, bounds.y + 136, bounds.width, bounds.height - 136};
    return add_table(list, ui, ui_card(ui, card, "Participants (↑ ↓ to choose one)"), selectable);
}
