#include "analysis/figures/svg.h"

#include "base/utf8.h"

#include <math.h>
#include <string.h>

void markup_add(Text *markup, const char *text) {
    static const char special[] = "<>&\"'";
    static const char *const escapes[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
    for (const char *start = text; *text; start = text) {
        uint32_t character = utf8_next(&text);
        if (character < 0x80 && strchr(special, (int)character))
            text_add(markup, "%s", escapes[strchr(special, (int)character) - special]);
        else if (character < ' ' || (character >= UTF8_INVALID && character <= 0xFFFF))
            text_add(markup, " ");
        else
            text_add(markup, "%.*s", (int)(text - start), start);
    }
}

const char *svg_colour(size_t series, Arena *arena) {
    static const unsigned palette[] = {0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7,
                                       0x56B4E9, 0xD55E00, 0x7F7F7F, 0xF0E442};
    size_t repeats = series / COUNT_OF(palette);
    double brightness = 1 / (1 + 0.7 * (double)repeats);
    unsigned colour = palette[series % COUNT_OF(palette)];
    return text_format(arena, "#%02X%02X%02X", (unsigned)((colour >> 16) * brightness),
                       (unsigned)((colour >> 8 & 0xFF) * brightness),
                       (unsigned)((colour & 0xFF) * brightness));
}

/* No font is at hand, so this errs on the wide side. */
double svg_text_width(const char *text) {
    double width = 0;
    for (uint32_t c = utf8_next(&text); c; c = utf8_next(&text))
        width += c >= 0x2E80                                   ? 13
                 : c < 0x80 && strchr("iljtf .,:;'()", (int)c) ? 4.2
                 : c >= 'A' && c <= 'Z'                        ? 9
                                                               : 7.4;
    return width;
}

void svg_text(Text *svg, double x, double y, const char *anchor, double width, const char *text) {
    char *shown = text_format(svg->arena, "%.1000s", text); /* more than any figure is wide */
    bool cut = svg_text_width(shown) > width;
    while (cut && *shown && svg_text_width(shown) > width - 10)
        utf8_drop_last(shown);
    text_add(svg, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    markup_add(svg, shown);
    text_add(svg, "%s</text>\n", cut ? "…" : "");
}

void svg_line(Text *svg, double x1, double y1, double x2, double y2, const char *colour,
              double width) {
    if (isfinite(x1 + y1 + x2 + y2))
        text_add(svg, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"%g\"/>\n", x1,
                 y1, x2, y2, colour, width);
}

void svg_dot(Text *svg, double x, double y, double radius, const char *colour, double opacity) {
    if (isfinite(x + y))
        text_add(svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\" fill=\"%s\" opacity=\"%g\"/>\n", x,
                 y, radius, colour, opacity);
}

void svg_rect(Text *svg, double x, double y, double width, double height, const char *colour) {
    text_add(svg,
             "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" "
             "stroke=\"#fff\"/>\n",
             x, y, width, height, colour);
}

void scale_include(SvgScale *scale, double value) {
    scale->low = fmin(scale->low, value);
    scale->high = fmax(scale->high, value);
}

void scale_place(SvgScale *scale, double from, double to) {
    if (!(scale->high - scale->low > 1e-9 * fabs(scale->high))) {
        scale->low = isfinite(scale->low) ? scale->low : 0;
        scale->high = scale->low + fmax(1, fabs(scale->low));
    }
    double rough = (scale->high - scale->low) / 6;
    double unit = pow(10, floor(log10(rough)));
    double step = unit * (rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
    *scale = (SvgScale){.low = step * floor(scale->low / step + 1e-9),
                        .high = step * ceil(scale->high / step - 1e-9),
                        .step = step,
                        .from = from,
                        .to = to};
}

double scale_at(const SvgScale *scale, double value) {
    return scale->from +
           (scale->to - scale->from) * (value - scale->low) / (scale->high - scale->low);
}

void svg_axis(Text *svg, const SvgScale *scale, bool upright, double near, double far,
              const char *title) {
    for (long i = lround(scale->low / scale->step); i <= lround(scale->high / scale->step); i++) {
        double at = scale_at(scale, (double)i * scale->step);
        const char *label =
            text_format(svg->arena, "%s%g", i < 0 ? "−" : "", fabs((double)i * scale->step));
        svg_line(svg, upright ? near : at, upright ? at : near, upright ? far : at,
                 upright ? at : far, i == 0 ? "#777" : "#E3E3E3", 1);
        svg_text(svg, upright ? near - 7 : at, upright ? at + 4.5 : near + 17,
                 upright ? "end" : "middle", 100, label);
    }
    double middle = (scale->from + scale->to) / 2;
    text_add(svg,
             upright ? "<g transform=\"translate(16 %.1f) rotate(-90)\">"
                     : "<g transform=\"translate(%.1f)\">",
             middle);
    svg_text(svg, 0, upright ? 0 : near + 38, "middle", fabs(scale->to - scale->from) + 40, title);
    text_add(svg, "</g>\n");
}

double svg_legend(Text *svg, double left, double top, Names names, const char *const *colours) {
    double x = left;
    for (size_t i = 0; i < names.count; i++) {
        double width = fmin(svg_text_width(names.items[i]), 240);
        if (x > left && x + 18 + width > FIGURE_WIDTH) {
            x = left;
            top += 20;
        }
        svg_rect(svg, x, top, 13, 13, colours[i]);
        svg_text(svg, x + 18, top + 11, "start", 240, names.items[i]);
        x += width + 32;
    }
    return top + 24;
}

const char *svg_finish(const Text *body, double height, const char *stamp) {
    Text svg = text_start(body->arena);
    text_add(
        &svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" viewBox=\"0 0 %d "
        "%.0f\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"#222\">\n"
        "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s<g fill=\"#B3261E\" "
        "font-weight=\"bold\" font-size=\"12\">",
        FIGURE_WIDTH, height, FIGURE_WIDTH, height, body->chars);
    svg_text(&svg, FIGURE_WIDTH - 4, 13, "end", FIGURE_WIDTH, stamp);
    text_add(&svg, "</g></svg>\n");
    return svg.chars;
}
