#include "analysis/figures/figures.h"

#include "analysis/figures/svg_axis.h"

#include <math.h>

enum {
    TOP = 22,
    RIGHT = FIGURE_WIDTH - 24,
    ROW_HEIGHT = 26,
    ROW_HEIGHT_WITH_INDIVIDUALS = 50,
    MAX_LABEL_WIDTH = 250,
    PLOT_HEIGHT = 250,
};

/* More dots than this make a page slow, so a plot of points then draws a sample of them. */
enum { MAX_DOTS = 3000, DOTS_AT_EACH_END = 50 };

static int dot_stride(const FigureDesc *desc, const cJSON *table) {
    return desc->kind == FIGURE_POINTS ? 1 + cJSON_GetArraySize(table) / MAX_DOTS : 1;
}

static Names distinct(const cJSON *table, const char *key, Names first, Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < first.count; i++)
        names_add(&names, arena, first.items[i]);
    for (const cJSON *row = table->child; key && row; row = row->next)
        if (names_find(names, result_text(row, key)) == NOT_FOUND)
            names_add(&names, arena, result_text(row, key));
    return names;
}

/* A scale runs from orange through grey to blue. */
static const char **colours_of(const FigureDesc *desc, size_t count, Arena *arena) {
    static const double stops[3][3] = {{213, 94, 0}, {222, 222, 222}, {0, 114, 178}};
    const char **colours = ARENA_NEW(arena, const char *, count + 1);
    for (size_t i = 0; i <= count; i++) {
        double at = count > 1 ? fmin(2 * (double)i / (double)(count - 1), 2) : 2;
        const double *end = stops[(at < 1) != desc->reversed ? 0 : 2];
        int mixed[3];
        for (int c = 0; c < 3; c++)
            mixed[c] = (int)(stops[1][c] + (end[c] - stops[1][c]) * fabs(at - 1));
        colours[i] = desc->ordinal
                         ? text_format(arena, "#%02X%02X%02X", mixed[0], mixed[1], mixed[2])
                         : svg_colour(i, arena);
    }
    return colours;
}

/* Rows of a figure, one below the other, each as high as its label needs. */
typedef struct {
    Names labels;
    double left;  /* of the plot, beside the labels */
    double *tops; /* of each row, and then the bottom of the last */
} LabelledRows;

static LabelledRows draw_labels(Text *svg, Names labels, double top, double least_height) {
    double width = 40;
    for (size_t i = 0; i < labels.count; i++)
        width = fmin(fmax(width, svg_text_width(labels.items[i])), MAX_LABEL_WIDTH);
    LabelledRows rows = {.labels = labels,
                         .left = width + 16,
                         .tops = ARENA_NEW(svg->arena, double, labels.count + 1)};
    rows.tops[0] = top;
    bool wraps = false;
    for (size_t i = 0; i < labels.count; i++) {
        double text_height = svg_wrapped_height(labels.items[i], width, svg->arena);
        double height = fmax(least_height, text_height + 10);
        svg_paragraph(svg, rows.left - 12, rows.tops[i] + (height - text_height) / 2, "end", width,
                      labels.items[i]);
        rows.tops[i + 1] = rows.tops[i] + height;
        wraps = wraps || text_height > SVG_LINE_HEIGHT;
    }
    /* Without a rule between them, wrapped labels run into each other. */
    for (size_t i = 1; wraps && i < labels.count; i++)
        svg_line(svg, 4, rows.tops[i], RIGHT, rows.tops[i], "#E3E3E3", 1);
    return rows;
}

static double middle_of_row(const LabelledRows *rows, size_t index) {
    return (rows->tops[index] + rows->tops[index + 1]) / 2;
}

static double interval_end(const FigureDesc *desc, const cJSON *row, bool high) {
    const char *key = high ? desc->high : desc->low;
    double value = result_number(row, key ? key : high ? "ci_high" : "ci_low");
    if (isnan(value) || !(desc->limits.high > desc->limits.low))
        return value;
    return fmin(fmax(value, desc->limits.low), desc->limits.high);
}

/* The axis that `shows_values` is the one that intervals run along. */
static SvgScale scale_over(const FigureDesc *desc, const cJSON *table, const char *key,
                           bool shows_values) {
    SvgScale scale = SCALE_EMPTY;
    scale.logarithmic = shows_values && desc->ratios;
    scale.whole = desc->kind == FIGURE_LINES && !shows_values;
    scale_include(&scale, shows_values && desc->from_zero ? 0 : NAN);
    for (const cJSON *row = table->child; row; row = row->next) {
        double value = result_number(row, key);
        scale_include(&scale, value);
        scale.whole = scale.whole && value == floor(value);
        if (shows_values) {
            scale_include(&scale, interval_end(desc, row, false));
            scale_include(&scale, interval_end(desc, row, true));
        }
    }
    for (const cJSON *row = desc->individuals ? desc->individuals->child : NULL; row;
         row = row->next)
        scale_include(&scale, result_number(row, "value"));
    scale_round(&scale);
    return scale;
}

/* A dot goes to the height within a band where the fewest others are near it. Equal values, as
 * ratings have, thus pile up and do not hide each other. */
static void draw_individuals(const FigureDesc *desc, const char *label, const SvgScale *scale,
                             double bottom, const char *colour, Text *svg) {
    enum { HEIGHTS = 6, NEAR = 4 };
    int crowding[HEIGHTS][FIGURE_WIDTH + NEAR + 1] = {{0}};
    for (const cJSON *row = desc->individuals->child; row; row = row->next) {
        double x = scale_at(scale, result_number(row, "value"));
        if (!text_equal(result_text(row, "label"), label) || !(x >= NEAR && x <= FIGURE_WIDTH))
            continue;
        int best = 0;
        for (int height = 1; height < HEIGHTS; height++)
            if (crowding[height][(int)x] < crowding[best][(int)x])
                best = height;
        for (int near = (int)x - NEAR; near <= (int)x + NEAR; near++)
            crowding[best][near]++;
        svg_dot(svg, x, bottom - 4.4 * best, 2.3, colour, 0.5);
    }
}

static double draw_intervals(const FigureDesc *desc, const cJSON *table, Names series, Text *svg) {
    Names labels = {0};
    for (const cJSON *row = table->child; row; row = row->next)
        names_add(&labels, svg->arena, result_text(row, desc->label));
    LabelledRows rows = draw_labels(svg, labels, TOP + 3,
                                    desc->individuals ? ROW_HEIGHT_WITH_INDIVIDUALS : ROW_HEIGHT);
    SvgScale scale = scale_over(desc, table, desc->x, true);
    scale.from = rows.left;
    scale.to = RIGHT;
    double height = svg_x_axis(svg, &scale, TOP, rows.tops[labels.count] + 3, desc->x_title);
    size_t index = 0;
    for (const cJSON *row = table->child; row; row = row->next, index++) {
        const char *colour =
            desc->series
                ? svg_colour(names_find(series, result_text(row, desc->series)), svg->arena)
                : "#333";
        double y = middle_of_row(&rows, index) + (desc->individuals ? 10 : 0);
        if (desc->individuals)
            draw_individuals(desc, labels.items[index], &scale, y - 10, colour, svg);
        svg_line(svg, scale_at(&scale, interval_end(desc, row, false)), y,
                 scale_at(&scale, interval_end(desc, row, true)), y, colour, 2.5);
        svg_dot(svg, scale_at(&scale, result_number(row, desc->x)), y, 5, colour, 1);
    }
    return height;
}

static double draw_plot(const FigureDesc *desc, const cJSON *table, Names series, Text *svg) {
    const char **colours = colours_of(desc, series.count, svg->arena);
    double top = series.count > 0 ? svg_legend(svg, TOP, series, colours) : TOP + 4;
    bool lines = desc->kind == FIGURE_LINES;
    SvgScale x = scale_over(desc, table, desc->x, false);
    SvgScale y = scale_over(desc, table, desc->y, true);
    x.from = svg_y_axis_width(&y, PLOT_HEIGHT, desc->y_title, svg->arena);
    x.to = RIGHT;
    y.from = top + PLOT_HEIGHT;
    y.to = top;
    double height = svg_x_axis(svg, &x, y.to, y.from, desc->x_title);
    svg_y_axis(svg, &y, x.from, x.to, desc->y_title);
    if (desc->slope > 0) {
        double ends[] = {fmax(x.low, y.low / desc->slope), fmin(x.high, y.high / desc->slope)};
        svg_line(svg, scale_at(&x, ends[0]), scale_at(&y, ends[0] * desc->slope),
                 scale_at(&x, ends[1]), scale_at(&y, ends[1] * desc->slope), "#D55E00", 1.5);
    }
    const cJSON **last = ARENA_NEW(svg->arena, const cJSON *, series.count + 1);
    int count = cJSON_GetArraySize(table);
    int stride = dot_stride(desc, table);
    int index = 0;
    for (const cJSON *row = table->child; row; row = row->next, index++) {
        size_t which = desc->series ? names_find(series, result_text(row, desc->series)) : 0;
        double at[] = {scale_at(&x, result_number(row, desc->x)),
                       scale_at(&y, result_number(row, desc->y))};
        if (lines && last[which])
            svg_line(svg, scale_at(&x, result_number(last[which], desc->x)),
                     scale_at(&y, result_number(last[which], desc->y)), at[0], at[1],
                     colours[which], 2);
        svg_line(svg, at[0], scale_at(&y, result_number(row, "ci_low")), at[0],
                 scale_at(&y, result_number(row, "ci_high")), colours[which], 1);
        if (index % stride == 0 || index < DOTS_AT_EACH_END || index >= count - DOTS_AT_EACH_END)
            svg_dot(svg, at[0], at[1], lines ? 3.2 : 2.2, colours[which], lines ? 1 : 0.45);
        last[which] = row;
    }
    return height;
}

static double draw_stacks(const FigureDesc *desc, const cJSON *table, Names series, Text *svg) {
    Names labels = distinct(table, desc->label, (Names){0}, svg->arena);
    const char **colours = colours_of(desc, series.count, svg->arena);
    Names legend = desc->series_labels.count == series.count ? desc->series_labels : series;
    double top = svg_legend(svg, TOP, legend, colours);
    LabelledRows rows = draw_labels(svg, labels, top + 2, ROW_HEIGHT + 4);
    SvgScale scale = {.low = 0, .high = 100, .from = rows.left, .to = RIGHT};
    scale_round(&scale);
    double height = svg_x_axis(svg, &scale, top, rows.tops[labels.count] + 2, desc->x_title);
    double *parts = ARENA_NEW(svg->arena, double, labels.count *(series.count + 1));
    for (const cJSON *row = table->child; row; row = row->next) {
        double *bar =
            parts + names_find(labels, result_text(row, desc->label)) * (series.count + 1);
        bar[names_find(series, result_text(row, desc->series))] +=
            fmax(result_number(row, desc->x), 0);
        bar[series.count] += fmax(result_number(row, desc->x), 0);
    }
    for (size_t i = 0; i < labels.count; i++, parts += series.count + 1) {
        double y = middle_of_row(&rows, i) - ROW_HEIGHT / 2.0;
        double x = rows.left;
        for (size_t s = 0; s < series.count; s++) {
            double width = (RIGHT - rows.left) * parts[s] / parts[series.count];
            if (width > 0)
                svg_rect(svg, x, y, width, ROW_HEIGHT, colours[s]);
            const char *count = text_format(svg->arena, "%.0f", parts[s]);
            if (desc->shows_counts && width > svg_text_width(count) + 4) {
                text_add(svg, "<g fill=\"%s\">", svg_colour_of_text_on(colours[s]));
                svg_text(svg, x + width / 2, y + 17.5, "middle", count);
                text_add(svg, "</g>");
            }
            x += width;
        }
    }
    return height;
}

const char *figure_omissions(const FigureDesc *desc, const cJSON *table, Arena *arena) {
    int stride = dot_stride(desc, table);
    if (stride == 1)
        return "";
    return text_format(arena,
                       " Of the %d points, one in %d is drawn, with the first and the last %d. The "
                       "figure's CSV file has them all.",
                       cJSON_GetArraySize(table), stride, DOTS_AT_EACH_END);
}

const char *figure_draw_svg(const FigureDesc *desc, const cJSON *table, const char *stamp,
                            Arena *arena) {
    Text body = text_start(arena);
    Names series = distinct(table, desc->series, desc->series_order, arena);
    double height = (desc->kind == FIGURE_INTERVALS ? draw_intervals
                     : desc->kind == FIGURE_STACKS  ? draw_stacks
                                                    : draw_plot)(desc, table, series, &body);
    return svg_finish(&body, height, stamp);
}
