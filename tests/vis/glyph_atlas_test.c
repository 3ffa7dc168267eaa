#include "support/base.h"

#include "vis/text/glyph_atlas.h"

TEST(the_atlas_grows_without_moving_a_glyph_and_refuses_only_when_it_is_full) {
    /* With a pixel between them, 32 of these fit across and 128 down. */
    enum { SIDE = 127, CAPACITY = 32 * 128 };
    static uint8_t pixels[SIDE * SIDE];
    static uint16_t xs[CAPACITY + 1];
    static uint16_t ys[CAPACITY + 1];
    GlyphAtlas atlas = glyph_atlas_make(arena);
    GlyphBitmap bitmap = {.pixels = pixels, .width = SIDE, .height = SIDE, .bytes_per_row = SIDE};
    for (size_t i = 0; i <= CAPACITY; i++) {
        memset(pixels, (int)(1 + i % 251), sizeof pixels);
        assert_int_equal(glyph_atlas_add(&atlas, bitmap, arena, &xs[i], &ys[i]), i < CAPACITY);
    }
    assert_int_equal(atlas.height, MAX_ATLAS_HEIGHT);
    for (size_t i = 0; i < CAPACITY; i++) {
        const uint8_t *first = atlas.pixels + (size_t)ys[i] * ATLAS_WIDTH + xs[i];
        const uint8_t *last = first + (size_t)(SIDE - 1) * ATLAS_WIDTH + SIDE - 1;
        assert_true(*first == 1 + i % 251 && *last == *first);
        assert_true(last[1] == 0 && last[ATLAS_WIDTH] == 0);
    }
}
