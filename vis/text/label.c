#include "vis/text/label.h"

#include "base/text.h"
#include "base/utf8.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* The baseline is placed so that digits and capitals are centred in their line. */
static const float baseline = LINE_HEIGHT / 2 + 0.364F;
static const float space_width = 0.28F;
enum { MAX_UNBROKEN_CHARACTERS = 32 }; /* a line may break after so many, even within a word */

typedef struct {
    Label *label;
    LabelStyle style;
    size_t first_glyph; /* of the line */
    float line_width;   /* the width of the line so far */
    bool right_to_left;
    float left; /* of all lines so far */
} LineLayout;

static bool breaks_anywhere(uint32_t character) { /* Chinese and Japanese */
    return (character >= 0x3040 && character < 0xA000) ||
           (character >= 0x20000 && character < 0x32000);
}

static const char *end_of_word(const char *text) {
    for (int length = 0; length < MAX_UNBROKEN_CHARACTERS; length++) {
        const char *next = text;
        uint32_t c = utf8_next(&next);
        if (c == 0 || c == ' ' || c == '\t' || c == '\n' || (length > 0 && breaks_anywhere(c)))
            break;
        text = next;
    }
    return text;
}

static void move_glyphs(Glyphs *glyphs, size_t first, size_t end, float x, float y) {
    for (size_t i = first; i < end; i++) {
        glyphs->items[i].left += x;
        glyphs->items[i].bottom += y;
    }
}

/* Lines are first laid out to the right of x = 0, to its left, or centred on it. */
static void end_line(LineLayout *layout, size_t end_glyph) {
    Label *label = layout->label;
    float x = layout->style.centred
                  ? (layout->right_to_left ? layout->line_width : -layout->line_width) / 2
                  : 0;
    move_glyphs(&label->glyphs, layout->first_glyph, end_glyph, x, -label->height - baseline);
    layout->left = fminf(layout->left, layout->right_to_left ? x - layout->line_width : x);
    label->width = fmaxf(label->width, layout->line_width);
    label->last_line_width = layout->line_width;
    label->height += LINE_HEIGHT;
    layout->first_glyph = end_glyph;
    layout->line_width = 0;
}

void label_lay_out(Label *label, Fonts *fonts, Arena *arena, const char *text, LabelStyle style) {
    assert(text && fonts);
    *label = (Label){.glyphs.items = label->glyphs.items};
    for (size_t i = 0; text[i] && i + 1 < sizeof label->excerpt; i++)
        label->excerpt[i] = text[i];
    utf8_drop_broken_end(label->excerpt);
    LineLayout layout = {
        .label = label, .style = style, .right_to_left = fonts_runs_right_to_left(text)};
    float gap = 0;
    while (*text) {
        const char *end = end_of_word(text);
        if (end == text) {
            gap = *text == '\n' ? 0 : gap + space_width;
            if (*text++ == '\n')
                end_line(&layout, label->glyphs.count);
            continue;
        }
        size_t first = label->glyphs.count;
        float width =
            fonts_shape(fonts, text, (size_t)(end - text), style.bold, arena, &label->glyphs);
        if (style.wrap_at > 0 && layout.line_width > 0 &&
            layout.line_width + gap + width > style.wrap_at)
            end_line(&layout, first);
        else
            layout.line_width += gap;
        move_glyphs(&label->glyphs, first, label->glyphs.count,
                    layout.right_to_left ? -layout.line_width - width : layout.line_width, 0);
        layout.line_width += width;
        gap = 0;
        text = end;
    }
    layout.line_width += gap;
    end_line(&layout, label->glyphs.count);
    move_glyphs(&label->glyphs, 0, label->glyphs.count, -layout.left, 0);
}

void label_lay_out_within(Label *label, Fonts *fonts, Arena *arena, const char *text,
                          LabelStyle style, float width) {
    label_lay_out(label, fonts, arena, text, style);
    if (label->width <= width)
        return;
    size_t length = strcspn(text, "\n");
    /* Most labels fit in this, so that shortening them in a steady frame allocates nothing. */
    char small_buffer[1024];
    Arena scratch = {0};
    size_t size = length + sizeof ELLIPSIS;
    char *shown = size <= sizeof small_buffer ? small_buffer : ARENA_NEW(&scratch, char, size);
    while (label->width > width && length > 0) {
        float estimate = (float)length * fmaxf(width, 0) / label->width + 2;
        length = estimate < (float)(length - 1) ? (size_t)estimate : length - 1;
        snprintf(shown, size, "%.*s", (int)length, text);
        utf8_drop_broken_end(shown);
        char *kept = text_trim(shown);
        memcpy(kept + strlen(kept), ELLIPSIS, sizeof ELLIPSIS);
        label_lay_out(label, fonts, arena, kept, style);
    }
    arena_clear(&scratch);
}
