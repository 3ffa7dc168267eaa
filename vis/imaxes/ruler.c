#include "vis/imaxes/ruler.h"

#include <math.h>
#include <string.h>

enum { MAX_TICKS = 6 };
static const float longest_level_ems = 7;

const Label *tick_label(Graphics *graphics, const Tick *tick) {
    return annotate_label(graphics, tick->level ? tick->level : tick->text, false,
                          tick->level ? longest_level_ems : 20);
}

static void add_tick(Ruler *ruler, Tick tick, Graphics *graphics) {
    ruler->items[ruler->count++] = tick;
    ruler->widest_ems = fmaxf(ruler->widest_ems, tick_label(graphics, &tick)->width);
}

void ruler_fit(Ruler *ruler, const Axis *axis, Graphics *graphics) {
    const Column *column = axis->column;
    Range scale = axis_scale(axis);
    if (ruler->column == column && ruler->scale.low == scale.low && ruler->scale.high == scale.high)
        return;
    *ruler = (Ruler){column, scale};
    Names levels = column->attribute->levels;
    for (size_t i = 0; i < levels.count && i < MAX_CATEGORIES; i++)
        if (range_holds(scale, (double)i))
            add_tick(ruler, (Tick){axis_place(axis, (double)i), "", levels.items[i]}, graphics);
    if (levels.count > 0 || column->extent.low > column->extent.high)
        return;
    Ticks ticks = ticks_within(scale, column->discrete ? MAX_TICKS + 2 : MAX_TICKS);
    if (column->bins == 1)
        ticks = (Ticks){column->extent.low, 0, 1};
    else if (column->discrete && ticks.step < 1)
        ticks = (Ticks){ceil(scale.low), 1, (size_t)(floor(scale.high) - ceil(scale.low) + 1)};
    for (size_t i = 0; i < ticks.count && i < MAX_CATEGORIES; i++) {
        Tick tick = {axis_place(axis, ticks_value(ticks, i))};
        memcpy(tick.text, ticks_text(ticks, i).chars, sizeof tick.text);
        add_tick(ruler, tick, graphics);
    }
}
