#include "support/base.h"

#include "app/displays/offscreen.h"

static void assert_texture_matches_atlas(Graphics *graphics) {
    graphics_bind_atlas(graphics);
    const GlyphAtlas *atlas = fonts_atlas(graphics->fonts);
    Arena scratch = {0};
    uint8_t *texels = arena_alloc(&scratch, (size_t)atlas->height, ATLAS_WIDTH);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    size_t used = (size_t)(atlas->line_top + atlas->line_height) * ATLAS_WIDTH;
    assert_true(used > 0 && memcmp(texels, atlas->pixels, used) == 0);
    arena_clear(&scratch);
    assert_ok(graphics_check(graphics, error));
}

TEST(the_texture_follows_the_atlas_as_glyphs_are_added_and_when_it_grows) {
    Fonts *fonts = fonts_create(error);
    DisplayDevice *display = offscreen_display_create(16, 16, false, fonts, error);
    assert_ok(display != NULL);
    fonts_load_text(fonts, "first");
    assert_texture_matches_atlas(display->graphics);
    fonts_load_text(fonts, "SECOND");
    assert_texture_matches_atlas(display->graphics);

    int first_height = fonts_atlas(fonts)->height;
    for (unsigned c = 0x1400; c < 0xD800 && fonts_atlas(fonts)->height == first_height; c++) {
        char utf8[] = {(char)(0xE0 | c >> 12), (char)(0x80 | (c >> 6 & 63)),
                       (char)(0x80 | (c & 63)), '\0'};
        fonts_load_text(fonts, utf8);
    }
    assert_true(fonts_atlas(fonts)->height > first_height);
    assert_texture_matches_atlas(display->graphics);
    display->destroy(display);
    fonts_destroy(fonts);
}
