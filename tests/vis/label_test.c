#include "support/base.h"

#include "vis/text/label.h"

TEST(text_wraps_within_its_width_and_keeps_every_glyph) {
    Fonts *fonts = fonts_create(error);
    Label label = {0};
    label_set(&label, fonts, arena, "Größe été Ωμέγα Жук one two", (LabelStyle){.wrap_at = 6});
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
