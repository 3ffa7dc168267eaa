#include "app/panel/panel_layout.h"

#include "vis/draw/theme.h"

#include <assert.h>
#include <string.h>

vec2s panel_measure_text(PanelLayout *layout, const char *text, PanelTextStyle style) {
    float width_m = style.width_m > 0 ? style.width_m : 2 * layout->half_width;
    label_lay_out(&layout->label, layout->graphics->fonts, &layout->graphics->arena, text,
                  (LabelStyle){.bold = style.bold,
                               .centred = !style.aligned_to_start,
                               .wrap_at = width_m / style.size_m});
    return (vec2s){{layout->label.width * style.size_m, layout->label.height * style.size_m}};
}

void panel_put_text(PanelLayout *layout, float x, float y, PanelTextStyle style) {
    sketch_label(&layout->sketch, &layout->label, x, y,
                 (TextStyle){.size_m = style.size_m,
                             .colour = rgb(style.colour),
                             .halo = false,
                             .across = 0.5F,
                             .downward = 0.5F});
}

void panel_add_paragraph(PanelLayout *layout, const char *text, PanelTextStyle style, float gap_m) {
    if (!*text)
        return;
    vec2s size = panel_measure_text(layout, text, style);
    float height_m = size.y;
    /* Centred lines are evened out, so that the last is not just a word or two. */
    float lines = roundf(layout->label.height / LINE_HEIGHT);
    if (!style.aligned_to_start && lines > 1 && !strchr(text, '\n')) {
        PanelTextStyle even = style;
        even.width_m =
            (size.x * (lines - 1) + layout->label.last_line_width * style.size_m) / lines +
            2.5F * style.size_m;
        even.width_m = fmaxf(even.width_m, 1.001F * layout->label.widest_word * style.size_m);
        while (even.width_m < size.x && panel_measure_text(layout, text, even).y > height_m)
            even.width_m += 3 * style.size_m;
        if (layout->label.height * style.size_m > height_m + style.size_m / 2)
            panel_measure_text(layout, text, style);
    }
    panel_put_text(layout, 0, layout->y - height_m / 2, style);
    layout->y -= height_m + gap_m;
}

bool panel_add_region(PanelLayout *layout, PanelRegion region) {
    assert(layout->region_count < MAX_PANEL_REGIONS);
    layout->regions[layout->region_count] = region;
    return layout->region_count++ == layout->hovered;
}

uint32_t panel_add_control(PanelLayout *layout, PanelRegion region, bool chosen) {
    static const float radius_m = 0.016F;
    sketch_box(&layout->sketch, region.box, radius_m, 0,
               rgb(chosen ? THEME_ACCENT : THEME_CONTROL));
    if (panel_add_region(layout, region))
        sketch_box(&layout->sketch, region.box, radius_m, 0.003F, rgb(THEME_TEXT));
    return chosen ? THEME_PANEL : THEME_TEXT;
}

void panel_add_stepper(PanelLayout *layout, PressKind kind, const char *sign, float x, float y) {
    PanelRegion region = {.box = box_around(x, y, 0.075F, 0.075F), .kind = kind};
    PanelTextStyle style = {.size_m = 0.046F, .colour = panel_add_control(layout, region, false)};
    panel_measure_text(layout, sign, style);
    panel_put_text(layout, x, y + 0.003F, style);
}
