#include "vis/text/label.h"

#include "base/text.h"
#include "base/utf8.h"

#include <math.h>
#include <string.h>

/* The baseline is placed so that digits and capitals are centred in their line. */
static const float baseline = LINE_HEIGHT / 2 + 0.364F;
static const float space = 0.28F;
enum { LONGEST_UNBROKEN = 32 };

typedef struct {
    Label *label;
    LabelStyle style;
    size_t first_glyph; /* of the line */
    float pen;
    bool backwards;
    float left; /* of all lines so far */
} Setter;

static bool breaks_anywhere(uint32_t character) { /* Chinese and Japanese */
    return (character >= 0x3040 && character < 0xA000) ||
           (character >= 0x20000 && character < 0x32000);
}

static const char *end_of_word(const char *text) {
    for (int length = 0; length < LONGEST_UNBROKEN; length++) {
        const char *next = text;
        uint32_t c = utf8_next(&next);
        if (c == 0 || c == ' ' || c == '\t' || c == '\n' || (length > 0 && breaks_anywhere(c)))
            break;
        text = next;
    }
    return text;
}

static void shift(Glyphs *glyphs, size_t first, size_t end, float x, float y) {
    for (size_t i = first; i < end; i++) {
        glyphs->items[i].left += x;
        glyphs->items[i].bottom += y;
    }
}

/* Lines are first laid out about x = 0: from it, back from it, or centred on it. */
static void end_line(Setter *setter, size_t end_glyph) {
    Label *label = setter->label;
    float x = setter->style.centred ? (setter->backwards ? setter->pen : -setter->pen) / 2 : 0;
    shift(&label->glyphs, setter->first_glyph, end_glyph, x, -label->height - baseline);
    setter->left = fminf(setter->left, setter->backwards ? x - setter->pen : x);
    label->width = fmaxf(label->width, setter->pen);
    label->last_line_width = setter->pen;
    label->height += LINE_HEIGHT;
    setter->first_glyph = end_glyph;
    setter->pen = 0;
}

void label_set(Label *label, Fonts *fonts, Arena *arena, const char *text, LabelStyle style) {
    *label = (Label){.glyphs.items = label->glyphs.items};
    Setter setter = {label, style, .backwards = fonts_runs_right_to_left(text)};
    float gap = 0;
    while (*text) {
        const char *end = end_of_word(text);
        if (end == text) {
            gap = *text == '\n' ? 0 : gap + space;
            if (*text++ == '\n')
                end_line(&setter, label->glyphs.count);
            continue;
        }
        size_t first = label->glyphs.count;
        float width =
            fonts_shape(fonts, text, (size_t)(end - text), style.bold, arena, &label->glyphs);
        if (style.wrap_at > 0 && setter.pen > 0 && setter.pen + gap + width > style.wrap_at)
            end_line(&setter, first);
        else
            setter.pen += gap;
        shift(&label->glyphs, first, label->glyphs.count,
              setter.backwards ? -setter.pen - width : setter.pen, 0);
        setter.pen += width;
        gap = 0;
        text = end;
    }
    setter.pen += gap;
    end_line(&setter, label->glyphs.count);
    shift(&label->glyphs, 0, label->glyphs.count, -setter.left, 0);
}

void label_set_within(Label *label, Fonts *fonts, Arena *arena, const char *text, LabelStyle style,
                      float width) {
    label_set(label, fonts, arena, text, style);
    char shown[256];
    size_t length = strcspn(text, "\n");
    while (label->width > width && length > 0) {
        length = (size_t)fminf((float)(length - 1), fminf((float)length * width / label->width + 2,
                                                          sizeof shown - sizeof "…"));
        snprintf(shown, sizeof shown, "%.*s", (int)length, text);
        utf8_drop_broken_end(shown);
        char *kept = text_trim(shown);
        memcpy(kept + strlen(kept), "…", sizeof "…");
        label_set(label, fonts, arena, kept, style);
    }
}
