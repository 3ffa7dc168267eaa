#include "analysis/figures/figures.h"

#include "analysis/figures/svg.h"

#include <math.h>

enum {
    TOP = 22,
    RIGHT = FIGURE_WIDTH - 20,
    ROW_HEIGHT = 26,
    AXIS_HEIGHT = 48,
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

static double margin_for(Names labels) {
    double widest = 40;
    for (size_t i = 0; i < labels.count; i++)
        widest = fmax(widest, svg_text_width(labels.items[i]));
    return fmin(widest, 290) + 16;
}

static SvgScale scale_over(const cJSON *table, const char *key, bool with_intervals,
                           bool from_zero) {
    SvgScale scale = SCALE_EMPTY;
    scale_include(&scale, from_zero ? 0 : NAN);
    for (const cJSON *row = table->child; row; row = row->next) {
        scale_include(&scale, result_number(row, key));
        scale_include(&scale, with_intervals ? result_number(row, "ci_low") : NAN);
        scale_include(&scale, with_intervals ? result_number(row, "ci_high") : NAN);
    }
    return scale;
}

static double draw_intervals(const FigureDesc *desc, const cJSON *table, Names series, Text *svg) {
    double left = margin_for(distinct(table, desc->label, (Names){0}, svg->arena));
    double bottom = TOP + ROW_HEIGHT * cJSON_GetArraySize(table) + 6;
    SvgScale scale = scale_over(table, desc->x, true, desc->from_zero);
    scale_place(&scale, left, RIGHT);
    svg_axis(svg, &scale, false, bottom, TOP, desc->x_title);
    double y = TOP + 3 + ROW_HEIGHT / 2.0;
    for (const cJSON *row = table->child; row; row = row->next) {
        const char *colour =
            desc->series
                ? svg_colour(names_find(series, result_text(row, desc->series)), svg->arena)
                : "#333";
        svg_text(svg, left - 10, y + 4.5, "end", left - 14, result_text(row, desc->label));
        svg_line(svg, scale_at(&scale, result_number(row, "ci_low")), y,
                 scale_at(&scale, result_number(row, "ci_high")), y, colour, 2.5);
        svg_dot(svg, scale_at(&scale, result_number(row, desc->x)), y, 5, colour, 1);
        y += ROW_HEIGHT;
    }
    return bottom + AXIS_HEIGHT;
}

static double draw_plot(const FigureDesc *desc, const cJSON *table, Names series, Text *svg) {
    static const double left = 68;
    const char **colours = colours_of(desc, series.count, svg->arena);
    double top = series.count > 0 ? svg_legend(svg, left, TOP, series, colours) : TOP + 4;
    bool lines = desc->kind == FIGURE_LINES;
    SvgScale x = scale_over(table, desc->x, false, false);
    SvgScale y = scale_over(table, desc->y, lines, desc->from_zero);
    scale_place(&x, left, RIGHT);
    scale_place(&y, top + PLOT_HEIGHT, top);
    svg_axis(svg, &x, false, y.from, y.to, desc->x_title);
    svg_axis(svg, &y, true, x.from, x.to, desc->y_title);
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
    return y.from + AXIS_HEIGHT;
}

static double draw_stacks(const FigureDesc *desc, const cJSON *table, Names series, Text *svg) {
    Names labels = distinct(table, desc->label, (Names){0}, svg->arena);
    const char **colours = colours_of(desc, series.count, svg->arena);
    double left = margin_for(labels);
    double top = svg_legend(svg, left, TOP, series, colours);
    double bottom = top + (ROW_HEIGHT + 4) * (double)labels.count + 4;
    SvgScale scale = {.low = 0, .high = 100};
    scale_place(&scale, left, RIGHT);
    svg_axis(svg, &scale, false, bottom, top, desc->x_title);
    double *parts = ARENA_NEW(svg->arena, double, labels.count *(series.count + 1));
    for (const cJSON *row = table->child; row; row = row->next) {
        double *bar =
            parts + names_find(labels, result_text(row, desc->label)) * (series.count + 1);
        bar[names_find(series, result_text(row, desc->series))] +=
            fmax(result_number(row, desc->x), 0);
        bar[series.count] += fmax(result_number(row, desc->x), 0);
    }
    for (size_t i = 0; i < labels.count; i++, parts += series.count + 1) {
        double y = top + 4 + (ROW_HEIGHT + 4) * (double)i;
        double x = left;
        svg_text(svg, left - 10, y + 17.5, "end", left - 14, labels.items[i]);
        for (size_t s = 0; s < series.count; s++) {
            double width = (RIGHT - left) * parts[s] / parts[series.count];
            if (width > 0)
                svg_rect(svg, x, y, width, ROW_HEIGHT, colours[s]);
            x += width;
        }
    }
    return bottom + AXIS_HEIGHT;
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
