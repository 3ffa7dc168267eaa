#include "base/utf8.h"
#include "support/base.h"

static const char *repeated(const char *piece, size_t times) {
    Text text = text_start(arena);
    for (size_t i = 0; i < times; i++)
        text_add(&text, "%s", piece);
    return text.chars;
}

TEST(a_message_is_whole_if_it_fits_and_otherwise_keeps_both_ends) {
    char buffer[12];
    assert_true(shorten_format(buffer, sizeof buffer, "%s", "abcdefghijk"));
    assert_string_equal(buffer, "abcdefghijk");
    assert_false(shorten_format(buffer, sizeof buffer, "%s", "abcdefghijkl"));
    assert_string_equal(buffer, "abcd…ijkl");
}

TEST(no_cut_splits_a_character_whatever_the_size_of_the_buffer) {
    const char *text = repeated("aé→𝄞", 8);
    for (size_t size = 8; size <= strlen(text); size++) {
        char *buffer = ARENA_NEW(arena, char, size);
        assert_false(shorten_format(buffer, size, "%s", text));
        assert_true(utf8_is_valid(buffer) && strstr(buffer, "…"));
        assert_false(text_fill(buffer, size, "{text}", "text", text, NULL));
        assert_true(utf8_is_valid(buffer) && text_ends_with(buffer, "…"));
    }
}

TEST(a_filled_pattern_that_just_fits_is_whole) {
    char buffer[12];
    assert_true(text_fill(buffer, sizeof buffer, "{a} {b} {c", "a", "1234", NULL));
    assert_string_equal(buffer, "1234 {b} {c");
}

TEST(an_error_about_a_very_long_cell_and_path_still_gives_its_place_and_cause) {
    Place place = {.file = repeated("folder/", 500), .line = 12, .column = 3};
    error_at(error, place, "`%s` is not a number", repeated("x", 5000));
    assert_contains(error_text(), "folder/:12:3: `xxx");
    assert_contains(error_text(), "x…x");
    assert_contains(error_text(), "xxx` is not a number");
}
