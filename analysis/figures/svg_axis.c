#include "analysis/figures/svg_axis.h"

#include <assert.h>

void scale_include(SvgScale *scale, double value) {
    if (!isfinite(value) || (scale->logarithmic && value <= 0))
        return;
    scale->low = fmin(scale->low, value);
    scale->high = fmax(scale->high, value);
}

static void add_tick(SvgScale *scale, double value) {
    assert(scale->tick_count < MAX_TICKS);
    scale->ticks[scale->tick_count++] = value;
}

static void round_linear(SvgScale *scale) {
    if (!(scale->high - scale->low > 1e-9 * fabs(scale->high))) {
        scale->low = isfinite(scale->low) ? scale->low : 0;
        scale->high = scale->low + fmax(1, fabs(scale->low));
    }
    double rough = fmax(scale->high / 6 - scale->low / 6, scale->whole ? 1 : 1e-300);
    double unit = pow(10, floor(log10(rough)));
    double step = unit * (rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
    long first = lround(floor(scale->low / step + 1e-9));
    long last = lround(ceil(scale->high / step - 1e-9));
    for (long i = first; i <= last; i++)
        add_tick(scale, (double)i * step);
}

/* A narrow range of ratios has evenly spaced numbers, and a wide one has powers of 2 or 10. */
static void round_logarithmic(SvgScale *scale) {
    scale_include(scale, 1);
    double spread = scale->high / scale->low;
    if (spread < 3) {
        round_linear(scale);
        return;
    }
    double base = spread < 64 ? 2 : pow(10, ceil((log10(scale->high) - log10(scale->low)) / 6));
    long first = lround(floor(log(scale->low) / log(base) + 1e-9));
    long last = lround(ceil(log(scale->high) / log(base) - 1e-9));
    for (long i = first; i <= last; i++)
        add_tick(scale, pow(base, (double)i));
}

void scale_round(SvgScale *scale) {
    if (scale->logarithmic)
        round_logarithmic(scale);
    else
        round_linear(scale);
    scale->low = scale->ticks[0];
    scale->high = scale->ticks[scale->tick_count - 1];
}

double scale_at(const SvgScale *scale, double value) {
    double share = scale->logarithmic
                       ? (log(value) - log(scale->low)) / (log(scale->high) - log(scale->low))
                       : (value - scale->low) / (scale->high - scale->low);
    return scale->from + (scale->to - scale->from) * share;
}

static const char *tick_label(double value, Arena *arena) {
    return text_format(arena, "%s%.10g", value < 0 ? "−" : "", fabs(value));
}

/* The line that stands for no effect is darker. */
static const char *grid_colour(const SvgScale *scale, double value) {
    return fabs(value - (scale->logarithmic ? 1 : 0)) < 1e-12 * (scale->high - scale->low) ||
                   (scale->logarithmic && value == 1)
               ? "#777"
               : "#E3E3E3";
}

double svg_x_axis(Text *svg, const SvgScale *scale, double top, double bottom, const char *title) {
    double free_from = 0;
    for (size_t i = 0; i < scale->tick_count; i++) {
        double x = scale_at(scale, scale->ticks[i]);
        svg_line(svg, x, top, x, bottom, grid_colour(scale, scale->ticks[i]), 1);
        const char *label = tick_label(scale->ticks[i], svg->arena);
        double half = svg_text_width(label) / 2;
        if (x - half < free_from || x + half > FIGURE_WIDTH)
            continue;
        svg_text(svg, x, bottom + 17, "middle", label);
        free_from = x + half + 6;
    }
    double middle = (scale->from + scale->to) / 2;
    return 6 + svg_paragraph(svg, middle, bottom + 25, "middle", 2 * (FIGURE_WIDTH - middle) - 8,
                             title);
}

double svg_y_axis_width(const SvgScale *scale, double height, const char *title, Arena *arena) {
    double widest = 0;
    for (size_t i = 0; i < scale->tick_count; i++)
        widest = fmax(widest, svg_text_width(tick_label(scale->ticks[i], arena)));
    return svg_wrapped_height(title, height, arena) + widest + 22;
}

void svg_y_axis(Text *svg, const SvgScale *scale, double left, double right, const char *title) {
    for (size_t i = 0; i < scale->tick_count; i++) {
        double y = scale_at(scale, scale->ticks[i]);
        svg_line(svg, left, y, right, y, grid_colour(scale, scale->ticks[i]), 1);
        svg_text(svg, left - 7, y + 4.5, "end", tick_label(scale->ticks[i], svg->arena));
    }
    text_add(svg, "<g transform=\"translate(4 %.1f) rotate(-90)\">", (scale->from + scale->to) / 2);
    svg_paragraph(svg, 0, 0, "middle", fabs(scale->to - scale->from), title);
    text_add(svg, "</g>\n");
}
