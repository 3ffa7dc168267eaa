/* Draws a form, and says which parts of it answer to pointing. */
#include "app/panel/page.h"

#include "base/utf8.h"
#include "vis/draw/theme.h"

#include <math.h>
#include <string.h>

static const float gap_m = 0.014F;
static const Type small = {.size_m = 0.028F, .colour = THEME_QUIET_TEXT};

static void put_number(Page *page, double number, float x, float y, Type type) {
    page_measure(page, text_from_number(round(number * 1e6) / 1e6).chars, type);
    page_put(page, x, y, type);
}

static void add_slider(Page *page, const Form *form) {
    Sketch *sketch = &page->sketch;
    Type readout = {
        .size_m = 0.085F, .colour = form->touched ? THEME_TEXT : THEME_QUIET_TEXT, .bold = true};
    page_paragraph(page, form->touched ? text_from_number(form->value).chars : "?", readout, 0);
    float y = page->y - 0.04F;
    float end = page->half_width - 0.125F;
    bool hovered = page_region(
        page, (Region){box_around(0, y, 2 * end + 0.07F, 0.1F), PRESS_SLIDE, 0, -end, end});
    page_stepper(page, PRESS_LEFT, "−", -page->half_width + 0.0375F, y);
    page_stepper(page, PRESS_RIGHT, "+", page->half_width - 0.0375F, y);
    sketch_box(sketch, box_around(0, y, 2 * end + 0.012F, 0.012F), 0.006F, 0,
               rgb(hovered ? 0x6A7280 : 0x535B68));

    double span = form->range.high - form->range.low;
    long steps = lround(span / form->step);
    long parts = 5;
    while (steps % parts != 0)
        parts--;
    parts = steps % 4 == 0 ? 4 : parts;
    for (long i = 0; i <= parts; i++) {
        float x = glm_lerp(-end, end, (float)i / (float)parts);
        sketch_box(sketch, box_around(x, y - 0.026F, 0.003F, 0.014F), 0, 0, rgb(THEME_QUIET_TEXT));
        put_number(page, form->range.low + span * (double)i / (double)parts, x, y - 0.056F, small);
    }
    Box thumb = box_around(glm_lerp(-end, end, (float)((form->value - form->range.low) / span)), y,
                           0.046F, 0.046F);
    sketch_box(sketch, thumb, 0.023F, 0, rgb(form->touched ? THEME_ACCENT : THEME_PANEL));
    if (!form->touched)
        sketch_box(sketch, thumb, 0.023F, 0.004F, rgb(THEME_QUIET_TEXT));
    page->y = y - 0.075F;
}

static void add_likert(Page *page, const Form *form) {
    float count = (float)form->option_count;
    float pitch = fminf(2 * page->half_width / count, 0.22F);
    bool ends_only = form->option_count > 2 && !*form->options[1];
    float y = page->y - 0.05F;
    float lowest = y - 0.05F;
    for (size_t i = 0; i < form->option_count; i++) {
        float x = pitch * ((float)i - (count - 1) / 2);
        Region region = {
            .box = box_around(x, y, pitch - gap_m, 0.09F), .kind = PRESS_PICK, .value = (double)i};
        Type digit = {.size_m = 0.042F, .bold = true};
        digit.colour = page_control(page, region, form->touched && form->cursor == i);
        put_number(page, (double)i + 1, x, y, digit);

        Type type = small;
        type.width_m = ends_only ? 0.22F : pitch - gap_m;
        vec2s size = page_measure(page, form->options[i], type);
        if (size.x > type.width_m) { /* a word too long to wrap */
            type.size_m *= type.width_m / size.x;
            size = page_measure(page, form->options[i], type);
        }
        x = glm_clamp(x, -page->half_width - 0.03F + size.x / 2,
                      page->half_width + 0.03F - size.x / 2);
        page_put(page, x, y - 0.055F - size.y / 2, type);
        lowest = fminf(lowest, y - 0.055F - size.y);
    }
    page->y = lowest;
}

static void add_rank(Page *page, size_t rank, float x, float y) {
    Box disc = box_around(x, y, 0.046F, 0.046F);
    sketch_box(&page->sketch, disc, 0.023F, rank ? 0 : 0.002F,
               rgb(rank ? THEME_ACCENT : THEME_QUIET_TEXT));
    if (rank)
        put_number(page, (double)rank, x, y,
                   (Type){.size_m = 0.03F, .colour = THEME_PANEL, .bold = true});
}

static void add_list(Page *page, const Form *form) {
    bool ranking = form->kind == QUESTION_RANK;
    float half = page->half_width - 0.1F;
    Type type = {.size_m = form->option_count > 7 ? 0.028F : 0.036F, .width_m = 2 * half - 0.18F};
    for (size_t i = 0; i < form->option_count; i++) {
        float height = page_measure(page, form->options[i], type).y + type.size_m * 0.6F;
        Region region = {.box = {-half, page->y - height, half, page->y},
                         .kind = PRESS_PICK,
                         .value = (double)i};
        bool at_cursor = form->touched && form->cursor == i;
        type.colour = page_control(page, region, at_cursor && !ranking);
        page_put(page, 0, page->y - height / 2, type);
        if (ranking && at_cursor && !form_is_complete(form))
            sketch_box(&page->sketch, region.box, 0.016F, 0.004F, rgb(THEME_ACCENT));
        if (ranking)
            add_rank(page, form->ranks[i], -half + 0.045F, page->y - height / 2);
        page->y -= height + (i + 1 < form->option_count ? gap_m : 0);
    }
}

static void add_text_field(Page *page, const Form *form) {
    enum { LINES = 6, CHARACTERS_DROPPED = 24 };
    static const float padding_m = 0.022F;
    Type type = {0.032F, THEME_TEXT, false, 2 * (page->half_width - padding_m), true};
    Box field = {-page->half_width, page->y - LINES * LINE_HEIGHT * type.size_m - 2 * padding_m,
                 page->half_width, page->y};
    sketch_box(&page->sketch, field, 0.016F, 0, rgb(THEME_CONTROL));
    /* A long answer shows its end, where the typing is. */
    const char *shown = form->text;
    while (*shown && strlen(shown) > (size_t)LINES * 200)
        utf8_next(&shown);
    vec2s size = page_measure(page, shown, type);
    while (page->label.height > (LINES + 0.5F) * LINE_HEIGHT) {
        for (int i = 0; i < CHARACTERS_DROPPED; i++)
            utf8_next(&shown);
        size = page_measure(page, shown, type);
    }
    float left = field.left + padding_m;
    float top = field.top - padding_m;
    page_put(page, left + size.x / 2, top - size.y / 2, type);
    sketch_box(&page->sketch,
               box_around(left + page->label.last_line_width * type.size_m + 0.003F,
                          top - size.y + LINE_HEIGHT * type.size_m / 2, 0.003F, 1.1F * type.size_m),
               0, 0, rgb(THEME_ACCENT));
    page->y = field.bottom;
}

void page_form(Page *page, const Form *form) {
    if (form->kind == QUESTION_NUMBER)
        add_slider(page, form);
    else if (form->kind == QUESTION_LIKERT)
        add_likert(page, form);
    else if (form->kind == QUESTION_FREE_TEXT)
        add_text_field(page, form);
    else
        add_list(page, form);
    page->y -= 0.03F;
}
