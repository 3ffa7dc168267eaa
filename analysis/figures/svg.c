#include "analysis/figures/svg.h"

#include <math.h>
#include <stdlib.h>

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

const char *svg_colour_of_text_on(const char *colour) {
    unsigned long rgb = strtoul(colour + 1, NULL, 16);
    unsigned long luma = (30 * (rgb >> 16) + 59 * (rgb >> 8 & 0xFF) + 11 * (rgb & 0xFF)) / 100;
    return luma < 125 ? "#fff" : "#000";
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

double svg_legend(Text *svg, double top, Names names, const char *const *colours) {
    enum { LEFT = 8, SWATCH = 18, WIDEST = FIGURE_WIDTH - 2 * LEFT - SWATCH };
    double x = LEFT;
    double bottom = top;
    for (size_t i = 0; i < names.count; i++) {
        double width = fmin(svg_text_width(names.items[i]), WIDEST);
        if (x > LEFT && x + SWATCH + width > FIGURE_WIDTH - LEFT) {
            x = LEFT;
            top = bottom + 4;
        }
        svg_rect(svg, x, top + 1, 13, 13, colours[i]);
        bottom = fmax(bottom, svg_paragraph(svg, x + SWATCH, top, "start", WIDEST, names.items[i]));
        x += SWATCH + width + 10;
    }
    return bottom + 12;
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
    svg_text(&svg, FIGURE_WIDTH - 4, 13, "end", stamp);
    text_add(&svg, "</g></svg>\n");
    return svg.chars;
}
