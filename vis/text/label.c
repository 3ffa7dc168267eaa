#include "vis/text/label.h"

#include "base/utf8.h"

#include <assert.h>
#include <math.h>

/* The baseline is placed so that digits and capitals are centred in their line. */
static const float baseline = LINE_HEIGHT / 2 + 0.364F;
static const float space_width = 0.28F;
enum { RESERVED_RUNS = 4096 };

/* Glyphs that were shaped together. There is an entry for each character of the text, and it is
 * empty unless a run starts at that character. */
typedef struct PlacedRun {
    size_t first_glyph, end_glyph;
    float width;
    float x, y;  /* x is from the point at which its line is aligned */
    float align; /* where that point is in the label: 0 at the left, and 1 at the right */
} PlacedRun;

typedef struct {
    Label *label;
    LabelStyle style;
    Fonts *fonts;
    Arena *arena;
    AnalysedText *text;
    PlacedRun *runs;
    float end_align; /* the `align` of the latest line */
} LabelLayout;

/* Shapes the first part of `run` as the entry of one character, and returns its width. */
static float shape_into(LabelLayout *layout, size_t character, TextRun *run) {
    Glyphs *glyphs = &layout->label->glyphs;
    PlacedRun *placed = &layout->runs[character];
    placed->first_glyph = glyphs->count;
    placed->width = fonts_shape(layout->fonts, run, layout->arena, glyphs);
    placed->end_glyph = glyphs->count;
    return placed->width;
}

/* Returns the width of the characters. Soft hyphens are left unseen. */
static float shape(LabelLayout *layout, size_t start, size_t end) {
    const AnalysedText *text = layout->text;
    for (size_t i = start; i < end; i++)
        layout->runs[i] = (PlacedRun){0};
    float width = 0;
    TextRun run = {.text = text, .start = start, .bold = layout->style.bold};
    while (run.start < end) {
        uint32_t first = text->characters[run.start];
        if (character_is_blank(first)) {
            layout->runs[run.start].width = first == SOFT_HYPHEN ? 0 : space_width;
            width += layout->runs[run.start++].width;
            continue;
        }
        run.end = analysed_text_run_end(text, run.start);
        run.end = run.end < end ? run.end : end;
        while (run.start < run.end)
            width += shape_into(layout, run.start, &run);
    }
    return width;
}

/* If a line that breaks at `end` would end in a soft hyphen, shows it and returns its width. */
static float show_hyphen(LabelLayout *layout, size_t end) {
    const uint32_t *characters = layout->text->characters;
    if (end == 0 || characters[end - 1] != SOFT_HYPHEN || characters[end] == '\n')
        return 0;
    AnalysedText hyphen = {
        .characters = (uint32_t[2]){'-'}, .traits = (CharacterTraits[2]){{0}}, .count = 1};
    return shape_into(layout, end - 1,
                      &(TextRun){.text = &hyphen, .end = 1, .bold = layout->style.bold});
}

static size_t without_last_spaces(const AnalysedText *text, size_t start, size_t end) {
    while (end > start && text->characters[end - 1] == ' ')
        end--;
    return end;
}

/* Shapes as many clusters of a word as fit in a line, and at least one. Returns their end. */
static size_t shape_start_of_word(LabelLayout *layout, size_t start, size_t end) {
    const CharacterTraits *traits = layout->text->traits;
    size_t first_glyph = layout->label->glyphs.count;
    size_t fits = start + 1;
    for (size_t too_long = end; fits + 1 < too_long;) {
        size_t middle = (fits + too_long) / 2;
        if (shape(layout, start, middle) <= layout->style.wrap_at)
            fits = middle;
        else
            too_long = middle;
        layout->label->glyphs.count = first_glyph;
    }
    while (fits > start + 1 && !traits[fits].starts_cluster)
        fits--;
    while (!traits[fits].starts_cluster)
        fits++;
    fits += fits < end && layout->text->characters[fits] == SOFT_HYPHEN;
    shape(layout, start, fits);
    return fits;
}

/* Shapes the words that fit in a line, and returns where the next line starts. */
static size_t fill_line(LabelLayout *layout, size_t start) {
    const AnalysedText *text = layout->text;
    Label *label = layout->label;
    float room = layout->style.wrap_at > 0 ? layout->style.wrap_at : INFINITY;
    float width = 0;
    size_t word = start;
    for (size_t next = start; text->characters[word] != '\n'; word = next) {
        do
            next++;
        while (!text->traits[next].may_start_line);
        size_t word_end = without_last_spaces(text, word, next);
        size_t first_glyph = label->glyphs.count;
        float word_width = shape(layout, word, word_end);
        size_t end_glyph = label->glyphs.count;
        float needed = word_width + show_hyphen(layout, next);
        label->widest_word = fmaxf(label->widest_word, needed);
        if (word_end > word && width + needed > room) {
            label->glyphs.count = first_glyph;
            if (word == start) {
                size_t split = shape_start_of_word(layout, start, word_end);
                shape(layout, word_end, next);
                return split < word_end ? split : next;
            }
            show_hyphen(layout, word);
            return word;
        }
        label->glyphs.count = end_glyph;
        if (text->characters[next - 1] == SOFT_HYPHEN)
            layout->runs[next - 1] = (PlacedRun){0};
        width += word_width + shape(layout, word_end, next);
    }
    return word;
}

static void place_line(LabelLayout *layout, size_t start, size_t end) {
    Label *label = layout->label;
    AnalysedText *text = layout->text;
    float width = 0;
    for (size_t i = start; i < end; i++)
        width += layout->runs[i].width;
    /* Spaces count only at the end of the text, where they move a caret, and while they fit. */
    bool overflows = layout->style.wrap_at > 0 && width > layout->style.wrap_at;
    size_t last = without_last_spaces(text, start, end);
    while (end > last && (end < text->count || overflows))
        width -= layout->runs[--end].width;
    bool right_to_left = text->traits[start].in_right_to_left;
    float align = layout->style.centred ? 0.5F : right_to_left ? 1 : 0;
    float x = -align * width;
    label->end_x = right_to_left ? x : x + width;
    layout->end_align = align;
    const int *order = analysed_text_line_order(text, start, end);
    for (size_t i = 0; i < end - start; i++) {
        PlacedRun *run = &layout->runs[order[i]];
        run->x = x;
        run->y = -label->height - baseline;
        run->align = align;
        x += run->width;
    }
    label->width = fmaxf(label->width, width);
    label->last_line_width = width;
    label->height += LINE_HEIGHT;
}

/* Lays out the text that is in the fonts' working memory. */
static void lay_out(Label *label, Fonts *fonts, Arena *arena, LabelStyle style) {
    LayoutMemory *memory = fonts_layout_memory(fonts);
    AnalysedText *text = &memory->text;
    memory->runs = arena_reserve(&memory->arena, memory->runs,
                                 text->count >= RESERVED_RUNS ? text->count + 1 : RESERVED_RUNS,
                                 sizeof(PlacedRun));
    LabelLayout layout = {.label = label,
                          .style = style,
                          .fonts = fonts,
                          .arena = arena,
                          .text = text,
                          .runs = memory->runs};
    label->glyphs.count = 0;
    label->width = label->height = label->widest_word = 0;
    label->right_to_left = text->traits[0].in_right_to_left;
    for (size_t start = 0; start <= text->count;) {
        size_t end = fill_line(&layout, start);
        place_line(&layout, start, end);
        layout.runs[end] = (PlacedRun){0};
        start = end + (text->characters[end] == '\n');
    }
    label->end_x += layout.end_align * label->width;
    for (const PlacedRun *run = layout.runs; run < layout.runs + text->count; run++) {
        for (size_t i = run->first_glyph; i < run->end_glyph; i++) {
            label->glyphs.items[i].left += run->x + run->align * label->width;
            label->glyphs.items[i].bottom += run->y;
        }
    }
}

void label_lay_out(Label *label, Fonts *fonts, Arena *arena, const char *text, LabelStyle style) {
    assert(text && fonts);
    *label = (Label){.glyphs.items = label->glyphs.items};
    for (size_t i = 0; text[i] && i + 1 < sizeof label->excerpt; i++)
        label->excerpt[i] = text[i];
    utf8_drop_broken_end(label->excerpt);
    LayoutMemory *memory = fonts_layout_memory(fonts);
    analysed_text_set(&memory->text, text, &memory->arena);
    lay_out(label, fonts, arena, style);
}

void label_lay_out_within(Label *label, Fonts *fonts, Arena *arena, const char *text,
                          LabelStyle style, float width) {
    label_lay_out(label, fonts, arena, text, style);
    LayoutMemory *memory = fonts_layout_memory(fonts);
    size_t kept = 0;
    while (memory->text.characters[kept] != '\n')
        kept++;
    while (label->width > width && kept > 0) {
        float estimate = (float)kept * fmaxf(width, 0) / label->width + 2;
        kept = estimate < (float)(kept - 1) ? (size_t)estimate : kept - 1;
        analysed_text_cut_short(&memory->text, kept, &memory->arena);
        kept = memory->text.count - 1;
        lay_out(label, fonts, arena, style);
    }
}
