/* The descriptive statistics and the box plot beside a terrain's pie chart. */
#include "vis/terrain/pen.h"

static void add_figures(Pen pen) {
    const Summary *summary = &pen.model->summary;
    const double values[] = {(double)summary->count, summary->range.low, summary->box.median,
                             summary->range.high,    summary->mean,      summary->sd};
    double step = step_for(&summary->classes[CLASSES_BOX], summary->range);
    static const size_t columns[][3] = {{AREAS, MEAN, SD}, {LEAST, MEDIAN, GREATEST}};
    for (size_t column = 0; column < COUNT_OF(columns); column++) {
        for (size_t row = 0; row < COUNT_OF(columns[0]); row++) {
            size_t figure = columns[column][row];
            float x = 6.6F + 7.5F * (float)column;
            float down = 1 + 1.7F * (float)row;
            pen_text(pen, pen_say(pen, figure), x, down, (Fit){0, 3.8F, .quiet = true});
            pen_text(pen,
                     figure == AREAS ? text_from_number(values[0]).chars
                                     : number_text(values[figure - AREAS], step).chars,
                     x + (column ? 6.9F : 6.4F), down, (Fit){1, 2.9F});
        }
    }
}

/* Outliers past the outer fences, at three interquartile ranges, are filled. */
static void add_box_plot(Pen pen) {
    static const float down = 7.6F;
    const Summary *summary = &pen.model->summary;
    BoxPlot plot = summary->box;
    float width = HALF_EMS - 2 * INSET_EMS;
    const double values[] = {plot.whiskers.low, plot.hinges.low, plot.median, plot.hinges.high,
                             plot.whiskers.high};
    float x[COUNT_OF(values)];
    for (size_t i = 0; i < COUNT_OF(values); i++)
        x[i] = INSET_EMS + width * summary_share(summary, values[i]);
    pen_rule(pen, x[0], down - 0.04F, x[4] - x[0], 0.08F, THEME_TEXT);
    pen_rule(pen, x[1], down - 0.8F, x[3] - x[1], 1.6F, THEME_CONTROL);
    sketch_box(pen.sketch, pen_box(pen, x[1], down - 0.8F, x[3] - x[1], 1.6F), 0, 0.08F * pen.em,
               rgb(THEME_TEXT));
    pen_rule(pen, x[2] - 0.09F, down - 0.8F, 0.18F, 1.6F, THEME_TEXT);
    for (size_t i = 0; i < COUNT_OF(x); i += 4)
        pen_rule(pen, x[i] - 0.04F, down - 0.4F, 0.08F, 0.8F, THEME_TEXT);
    double outer = 3 * (plot.hinges.high - plot.hinges.low);
    for (const double *at = summary->outliers; at < summary->outliers + summary->outlier_count;
         at++) {
        bool mild = range_holds((Range){plot.hinges.low - outer, plot.hinges.high + outer}, *at);
        Box dot = pen_box(pen, INSET_EMS + width * summary_share(summary, *at) - 0.22F,
                          down - 0.22F, 0.44F, 0.44F);
        sketch_box(pen.sketch, dot, 0.22F * pen.em, mild ? 0.07F * pen.em : 0, rgb(THEME_TEXT));
    }
    pen_rule(pen, INSET_EMS, 8.96F, width, 0.08F, THEME_QUIET_TEXT);
    pen_ticks(pen, INSET_EMS, 9, width);
}

void pen_statistics(Pen pen) {
    add_figures(pen);
    add_box_plot(pen);
}
