#include "app/panel/page.h"

#include "vis/draw/theme.h"
#include <string.h>

vec2s page_measure(Page *page, const char *text, Type type) {
    float width_m = type.width_m > 0 ? type.width_m : 2 * page->half_width;
    label_set(&page->label, page->graphics->fonts, &page->graphics->arena, text,
              (LabelStyle){type.bold, !type.ragged, width_m / type.size_m});
    return (vec2s){{page->label.width * type.size_m, page->label.height * type.size_m}};
}

void page_put(Page *page, float x, float y, Type type) {
    sketch_label(&page->sketch, &page->label, x, y,
                 (Ink){type.size_m, rgb(type.colour), false, 0.5F, 0.5F});
}

void page_paragraph(Page *page, const char *text, Type type, float gap_m) {
    if (!*text)
        return;
    vec2s size = page_measure(page, text, type);
    float height_m = size.y;
    /* Centred lines are evened out, so that the last is not a word or two on their own. */
    float lines = roundf(page->label.height / LINE_HEIGHT);
    if (!type.ragged && lines > 1 && !strchr(text, '\n')) {
        Type even = type;
        even.width_m = (size.x * (lines - 1) + page->label.last_line_width * type.size_m) / lines +
                       2.5F * type.size_m;
        if (even.width_m < size.x && page_measure(page, text, even).y > height_m)
            page_measure(page, text, type);
    }
    page_put(page, 0, page->y - height_m / 2, type);
    page->y -= height_m + gap_m;
}

bool page_region(Page *page, Region region) {
    page->regions[page->region_count] = region;
    return page->region_count++ == page->hovered;
}

uint32_t page_control(Page *page, Region region, bool chosen) {
    static const float radius_m = 0.016F;
    sketch_box(&page->sketch, region.box, radius_m, 0, rgb(chosen ? THEME_ACCENT : THEME_CONTROL));
    if (page_region(page, region))
        sketch_box(&page->sketch, region.box, radius_m, 0.003F, rgb(THEME_TEXT));
    return chosen ? THEME_PANEL : THEME_TEXT;
}

void page_stepper(Page *page, PressKind kind, const char *sign, float x, float y) {
    Region region = {.box = box_around(x, y, 0.075F, 0.075F), .kind = kind};
    Type type = {.size_m = 0.046F, .colour = page_control(page, region, false)};
    page_measure(page, sign, type);
    page_put(page, x, y + 0.003F, type);
}
