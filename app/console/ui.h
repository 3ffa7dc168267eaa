/* Immediate-mode widgets. A page is one function that both draws and acts: it runs once for each
 * event, and again whenever the picture is stale. Lengths are in points, from the top left. */
#pragma once

#include "base/text.h"
#include "vis/draw/sketch.h"
#include "vis/gl/target.h"

#include <SDL.h>

enum {
    UI_GROUND = 0x16191E,
    UI_CARD = 0x22272F,
    UI_LINE = 0x3A404A,
    UI_GOOD = 0x5FD08A,
    UI_WARNING = 0xFFC24D,
    UI_BAD = 0xFF7A70,
};

typedef struct {
    float x, y, width, height;
} Rect;

typedef struct {
    float size;
    uint32_t colour;
    bool bold;
    float align; /* 0 starts at x, 0.5 is centred on it, 1 ends at it */
    float width; /* that it is cut to, or wraps at; 0 for no limit */
    bool wraps;
} Pen;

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
    uint64_t enabled;      /* a bit for each control */
    struct SetText *texts; /* in the order in which they were drawn, to be shaped only if changed */
    size_t text_count, texts_used;
} Ui;

/* Tab moves the focus here. */
void ui_begin(Ui *ui, UiEvent event);

/* Draws the page as it last ran. */
void ui_draw(Ui *ui, Target *picture, int width_pixels, int height_pixels);

void ui_box(Ui *ui, Rect rect, float radius, uint32_t colour);
void ui_dot(Ui *ui, float x, float y, float radius, uint32_t colour);

/* `y` is the top of its first line. Returns its size. */
vec2s ui_text(Ui *ui, float x, float y, Pen pen, const char *format, ...) PRINTF_LIKE(5);

/* A card with a heading. Returns the room inside it. */
Rect ui_card(Ui *ui, Rect rect, const char *heading);

/* A coloured dot, a name and a remark, on one line at the top of `room`, which moves down. */
void ui_status(Ui *ui, Rect *room, uint32_t colour, const char *name, const char *format, ...)
    PRINTF_LIKE(5);

typedef struct {
    const char *label;
    SDL_Keycode key; /* its shortcut, or 0 */
    bool disabled, primary;
} Button;

/* These return true if they were used: by a click, by their key, or by Enter or Space with focus.
 */
bool ui_button(Ui *ui, Rect rect, Button button);
bool ui_checkbox(Ui *ui, Rect rect, Button button, bool *checked);

/* Edits a text while it has the focus. Returns true if the text changed. */
bool ui_field(Ui *ui, Rect rect, char *text, size_t size);

bool ui_hovers(const Ui *ui, Rect rect);

/* A line of text that is asked for in place of a page's buttons. */
typedef struct {
    int topic; /* the page's own number for it; 0 while nothing is asked */
    char text[1024];
    const char *complaint;
} Prompt;

void ui_open_prompt(Ui *ui, Prompt *prompt, int topic);

/* Returns true on Enter. Escape closes it. */
bool ui_prompt(Ui *ui, Rect rect, Prompt *prompt, const char *question);
