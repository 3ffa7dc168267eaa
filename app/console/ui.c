#include "app/console/ui.h"

#include "base/utf8.h"
#include "vis/draw/theme.h"

static const float point_m = 0.001F;
static const float distance_m = 10;
enum { LONGEST_TEXT = 1100 };

typedef struct SetText {
    char text[LONGEST_TEXT];
    Pen pen;
    Label label;
} SetText;

static void move_focus(Ui *ui, int stride) {
    int places = ui->control_count + 1;
    do
        ui->focus = (ui->focus + stride + places) % places;
    while (ui->focus != 0 && !(ui->enabled >> ui->focus & 1));
}

void ui_begin(Ui *ui, UiEvent event) {
    ui->event = event;
    if (event.key == SDLK_TAB) {
        move_focus(ui, event.shift ? -1 : 1);
        ui->event.key = 0;
    }
    if (event.click)
        ui->focus = 0;
    ui->control_count = 0;
    ui->enabled = 0;
    ui->texts_used = 0;
    sketch_begin(&ui->sketch, ui->graphics);
    ui_box(ui, (Rect){-2, -2, ui->width + 4, ui->height + 4}, 0, UI_GROUND);
}

void ui_draw(Ui *ui, Target *picture, int width_pixels, int height_pixels) {
    float tangent = point_m / distance_m;
    View view = {pose_at(xyz(0, 0, distance_m), 0, 0),
                 0,
                 ui->width * tangent,
                 -ui->height * tangent,
                 0,
                 width_pixels,
                 height_pixels};
    target_begin(picture, ui->graphics, &view);
    sketch_draw(&ui->sketch);
    target_resolve(picture);
}

static Box box_of(Rect rect) {
    return (Box){rect.x * point_m, -(rect.y + rect.height) * point_m,
                 (rect.x + rect.width) * point_m, -rect.y * point_m};
}

void ui_box(Ui *ui, Rect rect, float radius, uint32_t colour) {
    sketch_box(&ui->sketch, box_of(rect), radius * point_m, 0, rgb(colour));
}

static void outline(Ui *ui, Rect rect, float line, uint32_t colour) {
    sketch_box(&ui->sketch, box_of(rect), 6 * point_m, line * point_m, rgb(colour));
}

void ui_dot(Ui *ui, float x, float y, float radius, uint32_t colour) {
    ui_box(ui, (Rect){x - radius, y - radius, 2 * radius, 2 * radius}, radius, colour);
}

static const Label *label_for(Ui *ui, const char *text, Pen pen) {
    Graphics *graphics = ui->graphics;
    if (ui->texts_used == ui->text_count)
        ARENA_PUSH(&graphics->arena, ui->texts, ui->text_count, (SetText){0});
    SetText *set = &ui->texts[ui->texts_used++];
    if (text_equal(set->text, text) && set->pen.size == pen.size && set->pen.bold == pen.bold &&
        set->pen.width == pen.width)
        return &set->label;
    snprintf(set->text, sizeof set->text, "%s", text);
    set->pen = pen;
    LabelStyle style = {.bold = pen.bold, .wrap_at = pen.wraps ? pen.width / pen.size : 0};
    label_set_within(&set->label, graphics->fonts, &graphics->arena, text, style,
                     pen.width > 0 && !pen.wraps ? pen.width / pen.size : INFINITY);
    return &set->label;
}

static vec2s put_text(Ui *ui, float x, float y, Pen pen, const char *text) {
    const Label *label = label_for(ui, text, pen);
    sketch_label(&ui->sketch, label, x * point_m, -y * point_m,
                 (Ink){pen.size * point_m, rgb(pen.colour), false, pen.align, 0});
    return (vec2s){{label->width * pen.size, label->height * pen.size}};
}

vec2s ui_text(Ui *ui, float x, float y, Pen pen, const char *format, ...) {
    char text[LONGEST_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    utf8_drop_broken_end(text);
    return put_text(ui, x, y, pen, text);
}

Rect ui_card(Ui *ui, Rect rect, const char *heading) {
    ui_box(ui, rect, 8, UI_CARD);
    put_text(ui, rect.x + 16, rect.y + 11, (Pen){13, THEME_QUIET_TEXT, true}, heading);
    return (Rect){rect.x + 16, rect.y + 36, rect.width - 32, rect.height - 48};
}

void ui_status(Ui *ui, Rect *room, uint32_t colour, const char *name, const char *format, ...) {
    char remark[LONGEST_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark, sizeof remark, format, arguments);
    va_end(arguments);
    ui_dot(ui, room->x + 5, room->y + 10, 5, colour);
    put_text(ui, room->x + 18, room->y, (Pen){14, THEME_TEXT}, name);
    bool trouble = colour == UI_WARNING || colour == UI_BAD;
    put_text(ui, room->x + 112, room->y,
             (Pen){14, trouble ? colour : THEME_QUIET_TEXT, .width = room->width - 112}, remark);
    room->y += 23;
}

bool ui_hovers(const Ui *ui, Rect rect) {
    return box_holds(box_of(rect), ui->mouse.x * point_m, -ui->mouse.y * point_m);
}

static bool ui_focusable(Ui *ui, Rect rect, bool enabled) {
    int control = ++ui->control_count;
    ui->enabled |= (uint64_t)enabled << control;
    if (ui->focus == control)
        outline(ui, (Rect){rect.x - 3, rect.y - 3, rect.width + 6, rect.height + 6}, 2,
                THEME_ACCENT);
    return enabled && ui->focus == control;
}

static bool is_used(Ui *ui, Rect rect, Button button) {
    UiEvent *event = &ui->event;
    bool focused = ui_focusable(ui, rect, !button.disabled);
    bool by_key =
        event->key && (event->key == button.key ||
                       (focused && (event->key == SDLK_RETURN || event->key == SDLK_SPACE)));
    if (button.disabled || !(by_key || (event->click && ui_hovers(ui, rect))))
        return false;
    *event = (UiEvent){0};
    return true;
}

static const char *key_name(SDL_Keycode key) {
    return key == SDLK_ESCAPE ? "Esc" : key == SDLK_RETURN ? "Enter" : SDL_GetKeyName(key);
}

bool ui_button(Ui *ui, Rect rect, Button button) {
    bool bright = button.primary && !button.disabled;
    bool hovered = !button.disabled && ui_hovers(ui, rect);
    ui_box(ui, rect, 6, bright ? THEME_ACCENT : button.disabled ? UI_CARD : THEME_CONTROL);
    if (hovered || button.disabled)
        outline(ui, rect, 1, hovered ? THEME_TEXT : UI_LINE);
    uint32_t colour = bright ? UI_GROUND : button.disabled ? 0x7D8591 : THEME_TEXT;
    float middle = rect.y + rect.height / 2;
    put_text(ui, rect.x + 12, middle - 9.5F, (Pen){14, colour, true}, button.label);
    if (button.key)
        put_text(ui, rect.x + rect.width - 10, middle - 8,
                 (Pen){12, bright || button.disabled ? colour : THEME_QUIET_TEXT, .align = 1},
                 key_name(button.key));
    return is_used(ui, rect, button);
}

bool ui_checkbox(Ui *ui, Rect rect, Button button, bool *checked) {
    Rect mark = {rect.x + 2, rect.y + rect.height / 2 - 9, 18, 18};
    uint32_t colour = button.disabled ? 0x7D8591 : THEME_TEXT;
    outline(ui, mark, 1.5F, colour);
    if (*checked)
        ui_box(ui, (Rect){mark.x + 4, mark.y + 4, 10, 10}, 3,
               button.disabled ? colour : THEME_ACCENT);
    put_text(ui, rect.x + 30, mark.y, (Pen){14, colour}, button.label);
    if (button.key)
        put_text(ui, rect.x + rect.width - 4, mark.y + 1.5F,
                 (Pen){12, THEME_QUIET_TEXT, .align = 1}, key_name(button.key));
    bool used = is_used(ui, rect, button);
    *checked = *checked != used;
    return used;
}

bool ui_field(Ui *ui, Rect rect, char *text, size_t size) {
    UiEvent *event = &ui->event;
    if (event->click && ui_hovers(ui, rect))
        ui->focus = ui->control_count + 1;
    bool focused = ui_focusable(ui, rect, true);
    bool erases = focused && event->key == SDLK_BACKSPACE;
    bool types = focused && event->typed && strlen(text) + strlen(event->typed) < size;
    if (erases)
        utf8_drop_last(text);
    if (types)
        SDL_strlcat(text, event->typed, size);
    ui_box(ui, rect, 6, UI_GROUND);
    outline(ui, rect, 1, UI_LINE);
    /* A long text shows its end, where the typing is. */
    Pen pen = {15, THEME_TEXT};
    const char *shown = text;
    for (; label_for(ui, shown, pen)->width * pen.size > rect.width - 24; ui->texts_used--)
        for (int i = 0; i < 8; i++)
            utf8_next(&shown);
    ui->texts_used--;
    float width = put_text(ui, rect.x + 10, rect.y + rect.height / 2 - 10, pen, shown).x;
    if (focused)
        ui_box(ui, (Rect){rect.x + 11 + width, rect.y + 8, 1.5F, rect.height - 16}, 0,
               THEME_ACCENT);
    return erases || types;
}

void ui_open_prompt(Ui *ui, Prompt *prompt, int topic) {
    *prompt = (Prompt){.topic = topic};
    ui->focus = 0;
}

bool ui_prompt(Ui *ui, Rect rect, Prompt *prompt, const char *question) {
    ui_box(ui, rect, 8, UI_CARD);
    put_text(ui, rect.x + 14, rect.y + 9,
             (Pen){14, prompt->complaint ? UI_BAD : THEME_TEXT, .width = rect.width - 28},
             prompt->complaint ? prompt->complaint : question);
    float y = rect.y + rect.height - 48;
    ui->focus = ui->control_count + 1;
    if (ui_field(ui, (Rect){rect.x + 14, y, rect.width - 254, 36}, prompt->text,
                 sizeof prompt->text))
        prompt->complaint = NULL;
    bool entered = ui_button(ui, (Rect){rect.x + rect.width - 228, y, 98, 36},
                             (Button){"OK", SDLK_RETURN, .primary = true});
    if (ui_button(ui, (Rect){rect.x + rect.width - 122, y, 108, 36},
                  (Button){"Cancel", SDLK_ESCAPE}))
        ui_open_prompt(ui, prompt, 0);
    return entered;
}
