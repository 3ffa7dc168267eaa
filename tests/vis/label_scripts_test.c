/* The expected orders and breaks follow from Unicode's annexes 9 and 14, whose rules are cited. */
#include "support/base.h"

#include "base/text.h"
#include "base/utf8.h"
#include "vis/text/label.h"

#include <math.h>

/* Hebrew letters, which do not join, so that each has one glyph. */
#define ALEF "\u05D0"
#define BET "\u05D1"
#define GIMEL "\u05D2"
#define DALET "\u05D3"
#define BEH "\u0628"
#define SHY "\u00AD"
#define NBSP "\u00A0"

static Fonts *fonts;

/* Skips the test if no font has the text. */
static Label laid_out(const char *text, float wrap_at) {
    fonts = fonts ? fonts : fonts_create(error);
    uint32_t missing = fonts_load_text(fonts, text);
    if (missing) {
        print_message("no installed font has U+%04X\n", missing);
        skip();
    }
    Label label = {0};
    label_lay_out(&label, fonts, arena, text, (LabelStyle){.wrap_at = wrap_at});
    return label;
}

static bool same_shape(Glyph a, Glyph b) {
    return a.atlas_x == b.atlas_x && a.atlas_y == b.atlas_y;
}

/* The character of `alphabet` that has this glyph when it stands alone, or "?". */
static const char *character_of(Glyph glyph, const char *alphabet) {
    for (const char *next = alphabet; utf8_next(&next); alphabet = next) {
        const char *one = text_format(arena, "%.*s", (int)(next - alphabet), alphabet);
        Label alone = {0};
        label_lay_out(&alone, fonts, arena, one, (LabelStyle){0});
        if (alone.glyphs.count == 1 && same_shape(alone.glyphs.items[0], glyph))
            return one;
    }
    return "?";
}

static int line_of(const Glyph *glyph) {
    return (int)(-(glyph->bottom + glyph->height / 2) / LINE_HEIGHT);
}

static int reading_order(const void *first, const void *second) {
    const Glyph *a = first;
    const Glyph *b = second;
    if (line_of(a) != line_of(b))
        return line_of(a) - line_of(b);
    return a->left + a->width / 2 < b->left + b->width / 2 ? -1 : 1;
}

/* The glyphs of each line from left to right, without spaces, and with "|" between lines. */
static const char *seen(const char *text, float wrap_at) {
    Label label = laid_out(text, wrap_at);
    assert_true(wrap_at == 0 || label.width <= wrap_at);
    Glyph *glyphs = label.glyphs.items;
    qsort(glyphs, label.glyphs.count, sizeof *glyphs, reading_order);
    const char *alphabet = text_format(arena, "%s-", text);
    Text shown = text_start(arena);
    for (size_t i = 0; i < label.glyphs.count; i++)
        text_add(&shown, "%s%s", i && line_of(&glyphs[i]) != line_of(&glyphs[i - 1]) ? "|" : "",
                 character_of(glyphs[i], alphabet));
    return shown.chars;
}

static float width_of(const char *text) {
    return laid_out(text, 0).width + 0.01F;
}

TEST(numbers_and_latin_words_keep_their_order_in_a_right_to_left_paragraph) {
    assert_string_equal(seen(ALEF BET " 12.5 " GIMEL, 0), GIMEL "12.5" BET ALEF);
    assert_string_equal(seen(ALEF BET "12", 0), "12" BET ALEF);
    assert_string_equal(seen(ALEF " ab cd " BET ".", 0), "." BET "abcd" ALEF);
    assert_string_equal(seen("ab " ALEF " " BET " cd.", 0), "ab" BET ALEF "cd.");
}

TEST(a_percent_sign_is_part_of_its_number_in_hebrew_but_not_in_arabic) { /* W2 and W5 */
    assert_string_equal(seen(ALEF " 50%", 0), "50%" ALEF);
    assert_string_equal(seen(BEH " 50%", 0), "%50" BEH);
}

TEST(brackets_are_mirrored_from_right_to_left) { /* N0 and L4 */
    assert_string_equal(seen(ALEF " (" BET GIMEL ")", 0), "(" GIMEL BET ")" ALEF);
    assert_string_equal(seen(ALEF " (ab)", 0), "(ab)" ALEF);
}

TEST(each_paragraph_takes_the_direction_of_its_first_letter_or_mark) { /* P2 */
    assert_string_equal(seen("ab.\n1 " ALEF ".", 0), "ab.|." ALEF "1");
    assert_string_equal(seen("\u200Fab " ALEF ".", 0), "." ALEF "ab");
    assert_string_equal(seen(ALEF "\n1 2", 0), ALEF "|21");
    assert_string_equal(seen("1 2", 0), "12");
}

TEST(an_isolate_keeps_a_minus_sign_at_the_left_of_its_number) { /* X5a */
    /* Only the digit is looked for, since a font may have another form of the sign beside one. */
    assert_int_equal(seen(ALEF " -5", 0)[0], '5');
    assert_int_equal(seen(ALEF " \u2066-5\u2069", 0)[1], '5');
}

TEST(lines_are_reordered_after_they_are_broken) { /* L2 */
    assert_string_equal(
        seen(ALEF BET " ab cd " GIMEL DALET, width_of("cd " GIMEL DALET "i") + 0.3F),
        "ab" BET ALEF "|" DALET GIMEL "cd");
    assert_string_equal(seen(ALEF " aaa" SHY "bbb", width_of("aaa-" ALEF " ")), "aaa-" ALEF "|bbb");
}

TEST(right_to_left_lines_start_at_the_right_and_the_caret_is_at_their_left) {
    Label label = laid_out(ALEF BET GIMEL DALET "\n" ALEF, 0);
    assert_true(label.right_to_left);
    assert_float_equal(label.glyphs.items[4].left, label.glyphs.items[3].left, 1e-5);
    assert_float_equal(label.end_x, label.width - label.last_line_width, 1e-5);
    label = laid_out("abcd\na ", 0);
    assert_float_equal(label.end_x, width_of("a "), 0.02);
}

TEST(arabic_letters_join) {
    assert_string_equal(seen(BEH BEH BEH " " BEH, 0), BEH "???");
}

TEST(japanese_breaks_between_characters_but_keeps_punctuation_with_its_word) { /* LB13, LB14 */
    assert_string_equal(seen("地図の色は赤", 3.1F), "地図の|色は赤");
    assert_string_equal(seen("地図だ。赤", 3.1F), "地図|だ。赤");
    assert_string_equal(seen("地図「赤」", 3.1F), "地図|「赤」");
    assert_string_equal(seen("地図25%だ", 3.6F), "地図|25%だ");
}

TEST(a_soft_hyphen_is_seen_only_where_a_line_breaks_at_it) {
    const char *word = "Ein" SHY "wohner" SHY "zahl";
    assert_string_equal(seen(word, 0), "Einwohnerzahl");
    assert_string_equal(seen(word, width_of("Einwohner-") + 0.2F), "Einwohner-|zahl");
    assert_string_equal(seen(word, width_of("Einwohner") + 0.2F), "Ein-|wohner-|zahl");
}

TEST(a_line_breaks_after_a_hyphen_but_not_at_a_no_break_space) { /* LB12, LB21 */
    float room = width_of("in 10 k");
    assert_string_equal(seen("in 10 km", room), "in10|km");
    assert_string_equal(seen("in 10" NBSP "km", room), "in|10km");
    assert_string_equal(seen("nord-ost", width_of("nord-os")), "nord-|ost");
}

TEST(no_width_loses_a_letter_or_is_exceeded) {
    const char *text = "Die Bevölkerungsdichteverteilung (" ALEF BET " 12) in" NBSP "Köln  \n x";
    size_t count = laid_out(text, 0).glyphs.count;
    for (int tenths = 11; tenths < 300; tenths += 3) {
        Label label = laid_out(text, (float)tenths / 10);
        assert_int_equal(label.glyphs.count, count);
        assert_true(label.width <= (float)tenths / 10 + 1e-4F);
    }
    assert_int_equal(laid_out(text, 0.1F).glyphs.count, count);
}

TEST(decomposed_accents_look_as_composed_ones_do) {
    Label composed = laid_out("Gr\u00F6\u00DFe \u1EC7t\u00E9", 2.5F);
    Label decomposed = laid_out("Gro\u0308\u00DFe e\u0323\u0302te\u0301", 2.5F);
    assert_int_equal(decomposed.glyphs.count, composed.glyphs.count);
    assert_memory_equal(decomposed.glyphs.items, composed.glyphs.items,
                        composed.glyphs.count * sizeof(Glyph));
}

TEST(a_shortened_label_ends_in_an_ellipsis_on_the_side_where_it_is_cut) {
    const char *text = ALEF BET GIMEL DALET ALEF BET GIMEL DALET;
    Label label = laid_out(text, 0);
    label_lay_out_within(&label, fonts, arena, text, (LabelStyle){0}, 3);
    assert_true(label.width <= 3);
    qsort(label.glyphs.items, label.glyphs.count, sizeof(Glyph), reading_order);
    assert_string_equal(character_of(label.glyphs.items[0], "…"), "…");
    assert_string_equal(character_of(label.glyphs.items[label.glyphs.count - 1], text), ALEF);
}
