#include "support/base.h"

#include "analysis/figures/figures.h"
#include "analysis/figures/printed_numbers.h"
#include "analysis/figures/svg_axis.h"

static size_t occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++)
        count++;
    return count;
}

TEST(a_plot_that_draws_a_sample_of_its_points_says_so) {
    FigureDesc desc = {.kind = FIGURE_POINTS, .x = "x", .y = "x", .x_title = "", .y_title = ""};
    cJSON *table = cJSON_CreateArray();
    for (int i = 0; i < 2999; i++)
        result_add_row(table, FIELDS(NUM("x", i)));
    assert_int_equal(occurrences(figure_draw_svg(&desc, table, "", arena), "<circle"), 2999);
    assert_string_equal(figure_omissions(&desc, table, arena), "");

    result_add_row(table, FIELDS(NUM("x", 2999)));
    assert_int_equal(occurrences(figure_draw_svg(&desc, table, "", arena), "<circle"),
                     100 + 2900 / 2);
    assert_contains(figure_omissions(&desc, table, arena), "Of the 3000 points, one in 2 is drawn");
    cJSON_Delete(table);
}

TEST(many_series_all_have_different_colours) {
    Names colours = {0};
    for (size_t series = 0; series < 40; series++) {
        const char *colour = svg_colour(series, arena);
        assert_true(names_find(colours, colour) == NOT_FOUND);
        names_add(&colours, arena, colour);
    }
}

TEST(a_wrapped_label_loses_nothing_and_every_line_fits) {
    const char *labels[] = {"WWWWWWWWWWWWWWWWWWWWWWWWWWWWWW", "立体棱柱地图按照数值的高低着色",
                            "side-by-side_and/or-one-after-another", ""};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        Names lines = svg_wrap(labels[i], 100, arena);
        Text whole = text_start(arena);
        for (size_t k = 0; k < lines.count; k++) {
            assert_true(svg_text_width(lines.items[k]) <= 100);
            text_add(&whole, "%s", lines.items[k]);
        }
        assert_string_equal(whole.chars, labels[i]);
    }
    assert_string_equal(svg_wrap("one two three", 70, arena).items[1], "three");
    assert_string_equal(svg_wrap("地図だ。赤", 45, arena).items[1], "だ。赤");
}

TEST(a_scale_covers_its_values_whatever_their_size) {
    const double values[] = {1e-200, 1e-7, 0.34, 0.99, 1, 1.01, 2.9, 63, 65, 1e9, 1e200};
    for (size_t i = 0; i < 2 * COUNT_OF(values) * COUNT_OF(values); i++) {
        double a = values[i / 2 % COUNT_OF(values)];
        double b = values[i / 2 / COUNT_OF(values)];
        SvgScale scale = SCALE_EMPTY;
        scale.logarithmic = i % 2;
        scale.to = 1;
        scale_include(&scale, a);
        scale_include(&scale, b);
        scale_round(&scale);
        assert_true(fabs(scale_at(&scale, a) - 0.5) <= 0.5 + 1e-6);
        assert_true(fabs(scale_at(&scale, b) - 0.5) <= 0.5 + 1e-6);
    }
}

TEST(rounding_neither_hides_significance_nor_gives_a_negative_zero) {
    assert_string_equal(p_printed(0.04997, arena), ".0499");
    assert_string_equal(p_printed(0.0123, arena), ".012");
    assert_string_equal(number_printed(-0.004, 2, arena), "0.00");
    assert_string_equal(number_printed(-0.006, 2, arena), "−0.01");
}

TEST(a_long_note_is_kept_whole) {
    cJSON *result = cJSON_CreateObject();
    result_note(result, "%5000s", "end");
    assert_int_equal(strlen(result_rows(result, "notes")->valuestring), 5000);
    cJSON_Delete(result);
}
