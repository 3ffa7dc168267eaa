#include "support/base.h"

#include "base/diff.h"
#include "base/file.h"
#include "base/utf8.h"

TEST(overlong_and_surrogate_sequences_are_not_utf8) {
    assert_true(utf8_is_valid("a\xF0\x9F\x98\x80"));
    assert_false(utf8_is_valid("\xC0\xAF"));
    assert_false(utf8_is_valid("\xED\xA0\x80"));
    assert_false(utf8_is_valid("\xE2\x82"));
}

TEST(only_plain_finite_decimals_are_numbers) {
    double number = 0;
    assert_true(text_to_number("-1.5e2", &number));
    assert_near(number, -150, 0);
    static const char *const others[] = {"", "0x10", "inf", "nan", "1e999", "1,5", "2 m"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_false(text_to_number(others[i], &number));
}

TEST(a_written_number_reads_back_exactly) {
    assert_string_equal(text_from_number(0.1).chars, "0.1");
    for (int i = 1; i < 500; i++)
        assert_near(strtod(text_from_number(sqrt(i) / 7).chars, NULL), sqrt(i) / 7, 0);
}

static void assert_written_as_by_printf(double number) {
    char expected[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(expected, sizeof expected, "%.*g", digits, number);
        if (strtod(expected, NULL) == number)
            break;
    }
    assert_string_equal(text_from_number(number).chars, expected);
}

TEST(a_number_gets_the_digits_that_printf_gives_it) {
    for (int power = -20; power <= 55; power++) {
        const double edges[] = {ldexp(1, power), pow(10, power), ldexp(1, power) + 0.125};
        for (size_t i = 0; i < COUNT_OF(edges); i++) {
            assert_written_as_by_printf(edges[i]);
            assert_written_as_by_printf(nextafter(edges[i], 0));
            assert_written_as_by_printf(-nextafter(edges[i], INFINITY));
        }
    }
    uint64_t state = 1;
    for (int i = 0; i < 20000; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        assert_written_as_by_printf(ldexp((double)(state >> 11), i % 70 - 69));
        assert_written_as_by_printf((double)(state >> (11 + i % 50)) / pow(10, i % 13));
    }
}

TEST(a_misspelling_gets_the_name_that_was_meant) {
    static const char *names[] = {"repeat", "practice", "cross"};
    assert_refused(error_suggest(error, "practise", NAMES_OF(names)), "did you mean `practice`?");
    assert_refused(error_suggest(error, "corss", NAMES_OF(names)), "did you mean `cross`?");
    assert_refused(error_suggest(error, "zebra", NAMES_OF(names)), "repeat, practice, cross");
}

TEST(a_suggestion_counts_letters_and_ignores_their_case_and_accents) {
    const char *names[] = {"été", "Площадь", "面積"};
    assert_string_equal(names_nearest(NAMES_OF(names), "ETE"), "été");
    assert_string_equal(names_nearest(NAMES_OF(names), "ПЛОЩАТЬ"), "Площадь");
    assert_null(names_nearest(NAMES_OF(names), "面白"));
}

TEST(a_diff_has_each_changed_line_with_its_number) {
    size_t line = 0;
    assert_string_equal(diff_lines("a\nb\nc\nd\n", "a\nc\nx\ny\n", arena, &line),
                        "\n  - 2: b\n  - 4: d\n  + 3: x\n  + 4: y");
    assert_int_equal(line, 2);
}

TEST(paths_are_relative_to_the_file_that_names_them) {
    assert_string_equal(path_beside("a/p.yaml", "data\\v.csv", arena), "a/data/v.csv");
    assert_string_equal(path_beside("a/p.yaml", "/v.csv", arena), "/v.csv");
    assert_string_equal(path_beside("p.yaml", "v.csv", arena), "v.csv");
}
