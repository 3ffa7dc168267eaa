/* The console's immediate-mode widgets. A page is one function that both draws and acts. Call
 * ui_begin and then that function once for each event, and again whenever the picture is stale;
 * then ui_draw shows it. Lengths are in points, from the top left. */
#pragma once

#include "base/text.h"
#include "vis/draw/sketch.h"
#include "vis/gl/target.h"

#include <SDL.h>

enum {
    UI_BACKGROUND = 0x16191E,
    UI_CARD = 0x22272F,
    UI_LINE = 0x3A404A,
    UI_GOOD = 0x5FD08A,
    UI_WARNING = 0xFFC24D,
    UI_BAD = 0xFF7A70,
    UI_DISABLED_TEXT = 0x7D8591,
    UI_MIRROR_BACKGROUND = 0x0B0D10,
};

typedef struct {
    float x, y, width, height;
} UiRect;

typedef struct {
    float size;
    uint32_t colour;
    bool bold;
    float align; /* 0 starts at x, 0.5 is centred on it, 1 ends at it */
    float width; /* a wider text wraps, or ends in an ellipsis; 0 for no limit */
    bool wraps;
} UiTextStyle;

/* What happened since the page last ran. */
typedef struct {
    bool click;
    SDL_Keycode key;
    bool shift;
    const char *typed;
    int wheel;
} UiEvent;

/* Start from `{0}` with `graphics` set. */
typedef struct {
    Graphics *graphics;
    Sketch sketch;
    float width, height;
    vec2s mouse;
    UiEvent event; /* a widget that uses a part of it clears that part */
    int focus;     /* a control, counted from 1 in the order in which they are added; 0 for none */
    int control_count;
    uint64_t enabled_controls; /* a bit for each control */
    const char *full_field;    /* the text of a field that had no room for what was last typed */
    char *format_buffer;
    /* In the order in which they were drawn. Each is shaped again only if it has changed. */
    struct ShapedText *texts;
    size_t text_count, texts_used;
} Ui;

/* Starts a run of the page. If the event is the Tab key, this moves the focus. */
void ui_begin(Ui *ui, UiEvent event);

/* Draws the page as it last ran. */
void ui_draw(Ui *ui, RenderTarget *picture, int width_pixels, int height_pixels);

void ui_box(Ui *ui, UiRect rect, float radius, uint32_t colour);
void ui_dot(Ui *ui, float x, float y, float radius, uint32_t colour);

/* `y` is the top of its first line. Returns its size. */
vec2s ui_text(Ui *ui, float x, float y, UiTextStyle style, const char *format, ...) PRINTF_LIKE(5);

/* The size that ui_text would give the text. */
vec2s ui_measure(Ui *ui, UiTextStyle style, const char *text);

/* A page's title, with a remark at its right end. Returns the space below it. */
UiRect ui_title_bar(Ui *ui, const char *title, const char *remark_format, ...) PRINTF_LIKE(3);

/* A card with a heading. Returns the space inside it. */
UiRect ui_card(Ui *ui, UiRect rect, const char *heading_format, ...) PRINTF_LIKE(3);

/* A coloured dot, a name and a remark, on one line. The top of `bounds` moves past it. */
void ui_status(Ui *ui, UiRect *bounds, uint32_t colour, const char *name, const char *format, ...)
    PRINTF_LIKE(5);

typedef struct {
    const char *label;
    SDL_Keycode key; /* its shortcut, or 0 */
    bool disabled, primary;
} UiButton;

/* These return true if they were clicked, if their key was pressed, or if Enter or Space was
 * pressed while they had the focus. */
bool ui_button(Ui *ui, UiRect rect, UiButton button);
bool ui_checkbox(Ui *ui, UiRect rect, UiButton button, bool *checked);

/* Edits a text while it has the focus, and says so when `size` has no room for more. Returns true
 * if the text changed. */
bool ui_field(Ui *ui, UiRect rect, char *text, size_t size);

bool ui_hovers(const Ui *ui, UiRect rect);

/* In bytes. It is enough for the longest answer that a participant can give. */
enum { MAX_PROMPT_BYTES = 2000 };

/* A question with a text field, which is shown in place of a page's buttons. */
typedef struct {
    int topic; /* tells the page what it asked for; 0 while the prompt is closed */
    char text[MAX_PROMPT_BYTES + 1];
    const char *complaint; /* shown in place of the question until the text changes; or NULL */
} UiPrompt;

void ui_open_prompt(Ui *ui, UiPrompt *prompt, int topic);
void ui_close_prompt(Ui *ui, UiPrompt *prompt);

/* Returns true on Enter. Escape closes it. */
bool ui_prompt(Ui *ui, UiRect rect, UiPrompt *prompt, const char *question);
