#include "vis/terrain/pen.h"

#include "vis/terrain/board.h"

#include <string.h>

Box pen_box(Pen pen, float x, float down, float width, float height) {
    x += pen.left;
    return (Box){x * pen.em, -(down + height) * pen.em, (x + width) * pen.em, -down * pen.em};
}

void pen_rule(Pen pen, float x, float down, float width, float height, uint32_t colour) {
    sketch_box(pen.sketch, pen_box(pen, x, down, width, height), 0, 0, rgb(colour));
}

float pen_text(Pen pen, const char *words, float x, float down, Fit style) {
    Ink ink = {pen.em, rgb(style.quiet ? THEME_QUIET_TEXT : THEME_TEXT), false, style.across, 0.5F};
    vec2s at = {{(pen.left + x) * pen.em, -down * pen.em}};
    return annotate_fitted(pen.sketch, words, style.bold, style.room * pen.em, at, ink) / pen.em;
}

const char *pen_say(Pen pen, size_t phrase) {
    return graphics_say(pen.sketch->quads.graphics, board_phrases[phrase]);
}

NumberText number_text(double value, double step) {
    static const char *const suffixes[] = {"", "k", "M", "G"};
    NumberText written;
    if (!(step > 1e-6 && step < 1e11 && fabs(value) < 1e9 * step)) {
        snprintf(written.chars, sizeof written.chars, "%.3g", value);
        return written;
    }
    size_t thousands = step >= 1000 ? (size_t)fmin(log10(1.001 * step) / 3, 3) : 0;
    double unit = pow(1000, (double)thousands);
    written = ticks_text((Ticks){value / unit, step / unit, 1}, 0);
    size_t length = strlen(written.chars);
    snprintf(written.chars + length, sizeof written.chars - length, "%s",
             text_equal(written.chars, "0") ? "" : suffixes[thousands]);
    return written;
}

double step_for(const Classes *classes, Range range) {
    double step = (range.high - range.low) / 100;
    for (size_t i = 0; i < classes->count; i++)
        if (classes->breaks[i + 1] - classes->breaks[i] > 1e-6 * (range.high - range.low))
            step = fmin(step, (classes->breaks[i + 1] - classes->breaks[i]) / 4);
    return pow(10, floor(log10(step)));
}

void pen_ticks(Pen pen, float x, float down, float width) {
    const Summary *summary = &pen.model->summary;
    Ticks ticks = ticks_within(summary->range, 6);
    for (size_t i = 0; i < ticks.count; i++) {
        double value = ticks_value(ticks, i);
        float at = x + width * summary_share(summary, value);
        pen_rule(pen, at - 0.04F, down, 0.08F, 0.35F, THEME_TEXT);
        pen_text(pen, number_text(value, ticks.step).chars, at, down + 1.05F, (Fit){0.5F, 2.9F});
    }
}
