#include "support/base.h"

#include "base/unicode.h"
#include "data/encoding.h"

#include <iconv.h>

static DecodedText decoded;

static bool decode(const char *bytes, size_t size, const char *encoding) {
    return encoding_decode((Bytes){.bytes = bytes, .size = size}, encoding, "f", arena, &decoded,
                           error);
}
#define DECODE(literal) decode(literal, sizeof(literal) - 1, NULL)
#define DECODED(literal) (DECODE(literal) ? decoded.text : error_text())

static Bytes encoded(const char *text, const char *encoding) {
    size_t size = strlen(text);
    size_t room = size;
    char *bytes = ARENA_NEW(arena, char, room + 1);
    char *from = (char *)text;
    char *to = bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &size, &to, &room), 0);
    iconv_close(converter);
    return (Bytes){.bytes = bytes, .size = (size_t)(to - bytes)};
}

TEST(text_reads_the_same_in_every_encoding) {
    assert_string_equal(DECODED("é€\n"), "é€\n");
    assert_string_equal(DECODED("\xEF\xBB\xBFé€\r\n"), "é€\n");
    assert_string_equal(DECODED("\xE9 \x80\r"), "é €\n");
    assert_string_equal(DECODED("\xFF\xFE\xE9\0\xAC\x20\n\0"), "é€\n");
    assert_string_equal(DECODED("\xFE\xFF\0\xE9\x20\xAC\0\n"), "é€\n");
}

TEST(binary_data_and_damaged_utf8_are_refused_with_their_line) {
    assert_refused(DECODE("ab\ncd\0ef"), "f:2: this is not text");
    assert_refused(DECODE("é\nè\n\xFF"), "f:3: this is not text in UTF-8");
}

TEST(a_sentence_is_enough_to_guess_an_encoding) {
    static const char *const cases[][2] = {
        {"Welche Größe ist höher?", "CP1252"},
        {"Côte d’Ivoire, São Tomé, Åland, Curaçao", "CP1252"},
        {"“Où est-ce ?” – 5 €, 20 °C, 3 km², 5 µg/m³", "CP1252"},
        {"é", "CP1252"},
        {"A à B è C, × ÷ ½", "CP1252"},
        {"Qual è la città più grande?", "CP1252"},
        {"Który słupek jest wyższy?", "CP1250"},
        {"Který sloupec je vyšší? Přečtěte si otázku.", "CP1250"},
        {"Какой столбец выше?", "CP1251"},
        {"Ποια στήλη είναι ψηλότερη;", "CP1253"},
        {"どちらの棒が高いですか", "CP932"},
        {"어느 막대가 더 높습니까", "CP949"},
        {"Welche Größe ist höher? Wählen Sie.", "MACINTOSH"},
        {"Quelle région est la plus élevée ?", "MACINTOSH"},
        {"München, Köln, Düsseldorf", "CP850"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Bytes bytes = encoded(cases[i][0], cases[i][1]);
        assert_ok(decode(bytes.bytes, bytes.size, NULL));
        assert_string_equal(decoded.text, cases[i][0]);
        assert_true(decoded.encoding.is_guess);
    }
}

TEST(a_declared_encoding_holds_unless_the_text_contradicts_it) {
    assert_string_equal(encoding_detect(encoded("Přerov", "CP1250"), "WINDOWS-1250", arena).name,
                        "WINDOWS-1250");
    assert_string_equal(encoding_detect(encoded("Köln", "CP1252"), "UTF-8", arena).name,
                        "WINDOWS-1252");
    assert_string_equal(encoding_detect(encoded("Köln", "UTF-8"), "WINDOWS-1252", arena).name,
                        "UTF-8");
}

TEST(encodings_are_known_by_their_everyday_names) {
    static const char *const cases[][2] = {
        {"utf8", "UTF-8"},       {"cp1250", "WINDOWS-1250"}, {"ANSI 1251", "WINDOWS-1251"},
        {"88591", "ISO-8859-1"}, {"Mac Roman", "MACINTOSH"}, {"Shift_JIS", "CP932"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(encoding_named(cases[i][0], arena), cases[i][1]);
    assert_refused(decode("a", 1, "UTF-8//IGNORE"), "is not a known encoding");
    assert_refused(decode("a\n\xE9", 3, "utf-8"), "f:2: this is not text in UTF-8");
}

TEST(case_and_normal_form_are_ignored_in_any_script) {
    assert_true(text_equal_any_case("GRÖSSE", "größe"));
    assert_true(text_equal_any_case("Re\xCC\x81union", "RÉUNION"));
    assert_true(text_equal_any_case("ΟΔΟΣ", "οδος"));
    assert_false(text_equal_any_case("Reunion", "Réunion"));
    assert_string_equal(unicode_unaccented("Réunion", arena), "reunion");
    assert_string_equal(unicode_capitalised("écart", arena), "Écart");
}
