#include "app/console/ui.h"

#include "base/utf8.h"
#include "vis/draw/theme.h"

#include <assert.h>

/* A page is drawn as a flat thing in space, with points of this size, seen from this far away. */
static const float point_m = 0.001F;
static const float distance_m = 10;

/* Every text gets at least this much room, so that a page seldom has to allocate. */
enum { USUAL_TEXT_BYTES = 256 };

typedef struct ShapedText {
    char *text;
    UiTextStyle style;
    Label label;
} ShapedText;

static void move_focus(Ui *ui, int stride) {
    int places = ui->control_count + 1;
    do
        ui->focus = (ui->focus + stride + places) % places;
    while (ui->focus != 0 && !(ui->enabled_controls >> ui->focus & 1));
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
    ui->enabled_controls = 0;
    ui->texts_used = 0;
    sketch_begin(&ui->sketch, ui->graphics);
    ui_box(ui, (UiRect){-2, -2, ui->width + 4, ui->height + 4}, 0, UI_BACKGROUND);
}

void ui_draw(Ui *ui, RenderTarget *picture, int width_pixels, int height_pixels) {
    float tangent = point_m / distance_m;
    View view = {.pose = pose_at(xyz(0, 0, distance_m), 0, 0),
                 .tan_left = 0,
                 .tan_right = ui->width * tangent,
                 .tan_down = -ui->height * tangent,
                 .tan_up = 0,
                 .width = width_pixels,
                 .height = height_pixels};
    target_begin(picture, ui->graphics, &view);
    sketch_draw(&ui->sketch);
    target_resolve(picture);
}

static Box box_of(UiRect rect) {
    return (Box){rect.x * point_m, -(rect.y + rect.height) * point_m,
                 (rect.x + rect.width) * point_m, -rect.y * point_m};
}

void ui_box(Ui *ui, UiRect rect, float radius, uint32_t colour) {
    sketch_box(&ui->sketch, box_of(rect), radius * point_m, 0, rgb(colour));
}

static void outline(Ui *ui, UiRect rect, float line, uint32_t colour) {
    sketch_box(&ui->sketch, box_of(rect), 6 * point_m, line * point_m, rgb(colour));
}

void ui_dot(Ui *ui, float x, float y, float radius, uint32_t colour) {
    ui_box(ui, (UiRect){x - radius, y - radius, 2 * radius, 2 * radius}, radius, colour);
}

static char *reserve_text(Ui *ui, char *text, size_t length) {
    return arena_reserve(&ui->graphics->arena, text, SDL_max(length + 1, USUAL_TEXT_BYTES), 1);
}

/* The result lasts until the next call. */
__attribute__((format(printf, 2, 0))) static const char *format_text(Ui *ui, const char *format,
                                                                     va_list arguments) {
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    assert(length >= 0);
    ui->format_buffer = reserve_text(ui, ui->format_buffer, (size_t)length);
    vsnprintf(ui->format_buffer, (size_t)length + 1, format, arguments);
    return ui->format_buffer;
}

/* Shapes the text in the page's next place for one, without using that place up. */
static const Label *shape_next(Ui *ui, const char *text, UiTextStyle style) {
    Graphics *graphics = ui->graphics;
    if (ui->texts_used == ui->text_count)
        ARENA_PUSH(&graphics->arena, ui->texts, ui->text_count, (ShapedText){0});
    ShapedText *shaped = &ui->texts[ui->texts_used];
    if (shaped->text && text_equal(shaped->text, text) && shaped->style.size == style.size &&
        shaped->style.bold == style.bold && shaped->style.width == style.width &&
        shaped->style.wraps == style.wraps)
        return &shaped->label;
    shaped->text = reserve_text(ui, shaped->text, strlen(text));
    memcpy(shaped->text, text, strlen(text) + 1);
    shaped->style = style;
    LabelStyle label_style = {.bold = style.bold,
                              .wrap_at = style.wraps ? style.width / style.size : 0};
    label_lay_out_within(&shaped->label, graphics->fonts, &graphics->arena, text, label_style,
                         style.width > 0 && !style.wraps ? style.width / style.size : INFINITY);
    return &shaped->label;
}

vec2s ui_measure(Ui *ui, UiTextStyle style, const char *text) {
    const Label *label = shape_next(ui, text, style);
    return (vec2s){{label->width * style.size, label->height * style.size}};
}

static vec2s put_text(Ui *ui, float x, float y, UiTextStyle style, const char *text) {
    const Label *label = shape_next(ui, text, style);
    ui->texts_used++;
    sketch_label(&ui->sketch, label, x * point_m, -y * point_m,
                 (TextStyle){.size_m = style.size * point_m,
                             .colour = rgb(style.colour),
                             .across = style.align});
    return (vec2s){{label->width * style.size, label->height * style.size}};
}

vec2s ui_text(Ui *ui, float x, float y, UiTextStyle style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_text(ui, format, arguments);
    va_end(arguments);
    return put_text(ui, x, y, style, text);
}

UiRect ui_title_bar(Ui *ui, const char *title, const char *remark_format, ...) {
    va_list arguments;
    va_start(arguments, remark_format);
    const char *remark = format_text(ui, remark_format, arguments);
    va_end(arguments);
    UiTextStyle quiet = {
        .size = 15, .colour = THEME_QUIET_TEXT, .align = 1, .width = ui->width / 2};
    float remark_width = put_text(ui, ui->width - 16, 18, quiet, remark).x;
    put_text(
        ui, 16, 13,
        (UiTextStyle){
            .size = 20, .colour = THEME_TEXT, .bold = true, .width = ui->width - remark_width - 60},
        title);
    return (UiRect){16, 52, ui->width - 32, ui->height - 68};
}

UiRect ui_card(Ui *ui, UiRect rect, const char *heading_format, ...) {
    va_list arguments;
    va_start(arguments, heading_format);
    const char *heading = format_text(ui, heading_format, arguments);
    va_end(arguments);
    ui_box(ui, rect, 8, UI_CARD);
    put_text(ui, rect.x + 16, rect.y + 11,
             (UiTextStyle){.size = 13, .colour = THEME_QUIET_TEXT, .bold = true}, heading);
    return (UiRect){rect.x + 16, rect.y + 36, rect.width - 32, rect.height - 48};
}

void ui_status(Ui *ui, UiRect *bounds, uint32_t colour, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *remark = format_text(ui, format, arguments);
    va_end(arguments);
    ui_dot(ui, bounds->x + 5, bounds->y + 10, 5, colour);
    put_text(ui, bounds->x + 18, bounds->y, (UiTextStyle){.size = 14, .colour = THEME_TEXT}, name);
    bool outage = colour == UI_WARNING || colour == UI_BAD;
    put_text(ui, bounds->x + 112, bounds->y,
             (UiTextStyle){.size = 14,
                           .colour = outage ? colour : THEME_QUIET_TEXT,
                           .width = bounds->width - 112},
             remark);
    bounds->y += 23;
}

bool ui_hovers(const Ui *ui, UiRect rect) {
    return box_holds(box_of(rect), ui->mouse.x * point_m, -ui->mouse.y * point_m);
}

/* Gives a control its place in the order of Tab. Returns true if it has the focus. */
static bool add_control(Ui *ui, UiRect rect, bool enabled) {
    int control = ++ui->control_count;
    assert(control < 64); /* the bits of enabled_controls */
    ui->enabled_controls |= (uint64_t)enabled << control;
    if (ui->focus == control)
        outline(ui, (UiRect){rect.x - 3, rect.y - 3, rect.width + 6, rect.height + 6}, 2,
                THEME_ACCENT);
    return enabled && ui->focus == control;
}

static bool is_used(Ui *ui, UiRect rect, UiButton button) {
    UiEvent *event = &ui->event;
    bool focused = add_control(ui, rect, !button.disabled);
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

bool ui_button(Ui *ui, UiRect rect, UiButton button) {
    bool bright = button.primary && !button.disabled;
    bool hovered = !button.disabled && ui_hovers(ui, rect);
    ui_box(ui, rect, 6, bright ? THEME_ACCENT : button.disabled ? UI_CARD : THEME_CONTROL);
    if (hovered || button.disabled)
        outline(ui, rect, 1, hovered ? THEME_TEXT : UI_LINE);
    uint32_t colour = bright ? UI_BACKGROUND : button.disabled ? UI_DISABLED_TEXT : THEME_TEXT;
    float middle = rect.y + rect.height / 2;
    put_text(ui, rect.x + 12, middle - 9.5F,
             (UiTextStyle){.size = 14, .colour = colour, .bold = true}, button.label);
    if (button.key)
        put_text(ui, rect.x + rect.width - 10, middle - 8,
                 (UiTextStyle){.size = 12,
                               .colour = bright || button.disabled ? colour : THEME_QUIET_TEXT,
                               .align = 1},
                 key_name(button.key));
    return is_used(ui, rect, button);
}

bool ui_checkbox(Ui *ui, UiRect rect, UiButton button, bool *checked) {
    UiRect mark = {rect.x + 2, rect.y + rect.height / 2 - 9, 18, 18};
    uint32_t colour = button.disabled ? UI_DISABLED_TEXT : THEME_TEXT;
    outline(ui, mark, 1.5F, colour);
    if (*checked)
        ui_box(ui, (UiRect){mark.x + 4, mark.y + 4, 10, 10}, 3,
               button.disabled ? colour : THEME_ACCENT);
    put_text(ui, rect.x + 30, mark.y, (UiTextStyle){.size = 14, .colour = colour}, button.label);
    if (button.key)
        put_text(ui, rect.x + rect.width - 4, mark.y + 1.5F,
                 (UiTextStyle){.size = 12, .colour = THEME_QUIET_TEXT, .align = 1},
                 key_name(button.key));
    bool used = is_used(ui, rect, button);
    *checked = *checked != used;
    return used;
}

/* The end of a text, where the typing is, about as far back as fits the width. This runs between
 * the participant's frames, so it estimates the length from the overflow instead of trying each
 * one. */
static const char *visible_end(Ui *ui, const char *text, UiTextStyle style, float width) {
    enum { MAX_VISIBLE_BYTES = 240 };
    assert(width > 0);
    const char *end = text + strlen(text);
    for (ptrdiff_t kept_bytes = MAX_VISIBLE_BYTES;;) {
        while (end - text > kept_bytes)
            utf8_next(&text);
        float text_width = ui_measure(ui, style, text).x;
        if (text_width <= width)
            return text;
        kept_bytes = (ptrdiff_t)(0.98F * (float)(end - text) * width / text_width);
    }
}

bool ui_field(Ui *ui, UiRect rect, char *text, size_t size) {
    UiEvent *event = &ui->event;
    if (event->click && ui_hovers(ui, rect))
        ui->focus = ui->control_count + 1;
    bool focused = add_control(ui, rect, true);
    bool erases = focused && event->key == SDLK_BACKSPACE;
    bool types = focused && event->typed && strlen(text) + strlen(event->typed) < size;
    if (erases)
        utf8_drop_last(text);
    if (types)
        SDL_strlcat(text, event->typed, size);
    if (erases || (focused && event->typed))
        ui->full_field = erases || types ? NULL : text;
    bool full = focused && ui->full_field == text;
    ui_box(ui, rect, 6, UI_BACKGROUND);
    outline(ui, rect, 1, full ? UI_WARNING : UI_LINE);
    float text_width = rect.width - 24;
    if (full)
        text_width -= 8 + ui_text(ui, rect.x + rect.width - 10, rect.y + rect.height / 2 - 8,
                                  (UiTextStyle){.size = 12, .colour = UI_WARNING, .align = 1},
                                  "Full: %zu bytes", size - 1)
                              .x;
    UiTextStyle style = {.size = 15, .colour = THEME_TEXT};
    const char *shown = visible_end(ui, text, style, text_width);
    const Label *label = shape_next(ui, shown, style);
    float left = rect.x + 10 + (label->right_to_left ? text_width - label->width * style.size : 0);
    float caret_x = left + label->end_x * style.size + (label->right_to_left ? -2.5F : 1);
    put_text(ui, left, rect.y + rect.height / 2 - 10, style, shown);
    if (focused)
        ui_box(ui, (UiRect){caret_x, rect.y + 8, 1.5F, rect.height - 16}, 0, THEME_ACCENT);
    return erases || types;
}

void ui_open_prompt(Ui *ui, UiPrompt *prompt, int topic) {
    assert(topic != 0);
    ui_close_prompt(ui, prompt);
    prompt->topic = topic;
}

void ui_close_prompt(Ui *ui, UiPrompt *prompt) {
    *prompt = (UiPrompt){0};
    ui->focus = 0;
    ui->full_field = NULL;
}

bool ui_prompt(Ui *ui, UiRect rect, UiPrompt *prompt, const char *question) {
    ui_box(ui, rect, 8, UI_CARD);
    put_text(ui, rect.x + 14, rect.y + 9,
             (UiTextStyle){.size = 14,
                           .colour = prompt->complaint ? UI_BAD : THEME_TEXT,
                           .width = rect.width - 28},
             prompt->complaint ? prompt->complaint : question);
    float y = rect.y + rect.height - 48;
    ui->focus = ui->control_count + 1;
    if (ui_field(ui, (UiRect){rect.x + 14, y, rect.width - 254, 36}, prompt->text,
                 sizeof prompt->text))
        prompt->complaint = NULL;
    bool entered = ui_button(ui, (UiRect){rect.x + rect.width - 228, y, 98, 36},
                             (UiButton){.label = "OK", .key = SDLK_RETURN, .primary = true});
    if (ui_button(ui, (UiRect){rect.x + rect.width - 122, y, 108, 36},
                  (UiButton){.label = "Cancel", .key = SDLK_ESCAPE}))
        ui_close_prompt(ui, prompt);
    return entered;
}
