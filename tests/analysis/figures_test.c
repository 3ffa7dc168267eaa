#include "support/base.h"

#include "analysis/figures/figures.h"
#include "analysis/figures/svg.h"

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

TEST(a_long_note_is_kept_whole) {
    cJSON *result = cJSON_CreateObject();
    result_note(result, "%5000s", "end");
    assert_int_equal(strlen(result_rows(result, "notes")->valuestring), 5000);
    cJSON_Delete(result);
}
