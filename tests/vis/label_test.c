#include "support/base.h"

#include "vis/text/label.h"

TEST(text_wraps_within_its_width_and_keeps_every_glyph) {
    Fonts *fonts = fonts_create(error);
    Label label = {0};
    label_lay_out(&label, fonts, arena, "Größe été Ωμέγα Жук one two", (LabelStyle){.wrap_at = 6});
    assert_int_equal(label.glyphs.count, 22);
    assert_true(label.width <= 6 && label.height >= 3 * LINE_HEIGHT - 0.01F);
    fonts_destroy(fonts);
}

TEST(a_character_that_no_font_has_is_found_before_it_is_shown) {
    Fonts *fonts = fonts_create(error);
    assert_int_equal(fonts_load_text(fonts, "naïve → ok\n"), 0);
    assert_int_equal(fonts_load_text(fonts, "a\U0010FFFD"), 0x10FFFD);
    fonts_destroy(fonts);
}

TEST(a_long_label_is_cut_only_where_it_reaches_its_width) {
    Fonts *fonts = fonts_create(error);
    char *text = memset(ARENA_NEW(arena, char, 3001), 'n', 3000);
    Label label = {0};
    label_lay_out(&label, fonts, arena, text, (LabelStyle){0});
    float half_width = label.width / 2;
    label_lay_out_within(&label, fonts, arena, text, (LabelStyle){0}, half_width);
    assert_true(label.width <= half_width);
    assert_in_range(label.glyphs.count, 1497, 1500);
    fonts_destroy(fonts);
}
