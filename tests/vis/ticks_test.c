#include "support/base.h"

#include "vis/draw/ticks.h"

#include <stdio.h>

/* The texts of all ticks, separated by spaces. */
static const char *texts_of(Range range, TicksDesc desc) {
    TickList ticks = ticks_choose(range, &desc);
    const char *all = "";
    for (size_t i = 0; i < ticks.count; i++) {
        NumberText buffer;
        all = text_format(arena, "%s%s%s", all, i > 0 ? " " : "", tick_text(&ticks, i, &buffer));
    }
    return all;
}

#define assert_ticks(low, high, expected, ...)                                                     \
    assert_string_equal(texts_of((Range){low, high}, (TicksDesc){__VA_ARGS__}), expected)

TEST(round_ticks_are_multiples_of_one_two_or_five_times_a_power_of_ten) {
    assert_ticks(0, 93, "0 20 40 60 80", 0);
    assert_ticks(0, 100, "0 50 100", .max_count = 5);
    assert_ticks(-0.3, 0.2, "−0.3 −0.2 −0.1 0.0 0.1 0.2", 0);
    assert_ticks(1e-9, 3e-9, "1e-09 2e-09 3e-09", .max_count = 3);
    assert_ticks(0, 4.1e6, "0 2M 4M", .max_count = 4, .abbreviated = true);
}

TEST(round_ticks_stay_within_any_range_and_never_exceed_their_number) {
    for (int i = 0; i < 2000; i++) {
        double size = pow(10, i % 17 - 8);
        Range range = {size * sin(i), size * (sin(i) + 0.01 + fabs(cos(3 * i)))};
        size_t max_count = 1 + (size_t)i % 9;
        TickList ticks = ticks_choose(range, &(TicksDesc){.max_count = max_count});
        assert_true(ticks.count >= 1 && ticks.count <= max_count);
        assert_true(tick_value(&ticks, 0) >= range.low - 1e-8 * size);
        assert_true(tick_value(&ticks, ticks.count - 1) <= range.high + 1e-8 * size);
    }
}

TEST(a_range_of_one_value_has_one_tick_at_that_value) {
    assert_ticks(2.75, 2.75, "2.75", 0);
}

TEST(an_axis_of_counts_has_no_fractions) {
    assert_ticks(1.8, 4.1, "2 3 4", .whole_numbers = true);
    assert_ticks(0, 93, "0 20 40 60 80", .whole_numbers = true);
}

TEST(a_given_step_is_written_with_all_its_decimals) {
    assert_ticks(0, 100, "0 25 50 75 100", .step = 25);
    assert_ticks(0.1, 0.8, "0.25 0.50 0.75", .step = 0.25);
}

TEST(given_values_and_categories_outside_the_range_are_left_out) {
    static const double values[] = {1, 10, 100, 1000};
    static const char *const names[] = {"a", "b", "c", "d"};
    assert_ticks(5, 500, "10 100", .values = values, .count = 4);
    assert_ticks(5, 500, "b c", .values = values, .texts = names, .count = 4);
    assert_ticks(0.5, 9, "b c d", .texts = names, .count = 4);
    assert_ticks(7, 9, "", .texts = names, .count = 4);
}

TEST(numbers_have_the_digits_that_printf_gives) {
    for (int i = 1; i < 2000; i++) {
        double value = fabs(sin(i)) * pow(10, i % 9);
        char expected[64];
        snprintf(expected, sizeof expected, "%.*f", i % 5, value);
        assert_string_equal(tick_format(value, pow(10, -(i % 5)), false).chars, expected);
    }
}
