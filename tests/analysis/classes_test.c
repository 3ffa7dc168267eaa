/* Against R: tests/reference/classes.R writes lines of numbers, each led by their count. */
#include "support/base.h"

#include "analysis/classes.h"

typedef struct {
    double *items;
    size_t count;
} ReferenceLine;

static ReferenceLine next_line(const char **text) {
    char *end = NULL;
    ReferenceLine line = {.count = strtoul(*text, &end, 10)};
    line.items = ARENA_NEW(arena, double, line.count);
    for (size_t i = 0; i < line.count; i++)
        line.items[i] = strtod(end, &end);
    *text = end;
    return line;
}

static void check_classes(Classes classes, ReferenceLine values, const char **text) {
    ReferenceLine breaks = next_line(text);
    ReferenceLine members = next_line(text);
    assert_int_equal(classes.count + 1, breaks.count);
    for (size_t i = 0; i < breaks.count; i++)
        if (classes.breaks[i] != breaks.items[i])
            assert_near(classes.breaks[i], breaks.items[i], 1e-10);
    for (size_t i = 0; i < values.count; i++)
        assert_int_equal(classes_find(&classes, values.items[i]) + 1, (size_t)members.items[i]);
}

TEST(breaks_members_and_box_plots_are_those_of_classint_and_boxplot_stats) {
    const char *text = text_of_file(SOURCE_DIR "/tests/reference/classes.txt");
    size_t samples = 0;
    for (ReferenceLine values; (values = next_line(&text)).count > 0; samples++) {
        size_t wanted = (size_t)next_line(&text).items[0];
        ReferenceLine stats = next_line(&text);
        BoxPlot plot = box_plot_make(values.items, values.count);
        const double found[] = {plot.whiskers.low, plot.hinges.low, plot.median, plot.hinges.high,
                                plot.whiskers.high};
        for (size_t i = 0; i < COUNT_OF(found); i++)
            assert_near(found[i], stats.items[i], 1e-12);
        for (Classification kind = CLASSES_EQUAL; kind < CLASSIFICATIONS; kind++)
            check_classes(classes_make(kind, wanted, values.items, values.count), values, &text);
    }
    assert_int_equal(samples, 6);
}

TEST(one_value_is_its_own_median_and_lies_in_a_class) {
    const double one[] = {3};
    assert_near(box_plot_make(one, 1).median, 3, 0);
    assert_int_equal(classes_make(CLASSES_NONE, 5, one, 1).count, 0);
    for (Classification kind = CLASSES_EQUAL; kind < CLASSIFICATIONS; kind++) {
        Classes classes = classes_make(kind, 5, one, 1);
        assert_int_equal(classes_find(&classes, 3), classes.count - 1);
    }
}
