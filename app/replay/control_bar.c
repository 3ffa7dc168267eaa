#include "app/replay/control_bar.h"

#include "vis/draw/theme.h"

/* A long caption is made smaller until it fits. */
static void add_caption(const char *caption, PanelLayout *layout) {
    PanelTextStyle style = {.size_m = 0.028F, .colour = THEME_TEXT, .width_m = PANEL_NO_WRAPPING};
    float width_m = panel_measure_text(layout, caption, style).x;
    style.size_m *= fminf(1, 2 * layout->half_width / width_m);
    panel_put_text(layout, 0, 0.075F, style);
}

static void add_timeline(const ControlBarContents *contents, PanelLayout *layout) {
    float left = -layout->half_width + 0.02F;
    float right = layout->half_width - 0.3F;
    double length_s = contents->length_s;
    float x = glm_lerp(left, right, length_s > 0 ? (float)(contents->time_s / length_s) : 0);
    panel_add_region(layout, (PanelRegion){.box = {left - 0.02F, -0.01F, right + 0.02F, 0.05F},
                                           .kind = PRESS_SLIDE,

                                           .track_left = left,
                                           .track_right = right});
    sketch_box(&layout->sketch, (Box){left, 0.016F, right, 0.024F}, 0.004F, 0, rgb(0x535B68));
    sketch_box(&layout->sketch, box_around(x, 0.02F, 0.03F, 0.03F), 0.015F, 0, rgb(THEME_ACCENT));
    char time[64];
    snprintf(time, sizeof time, "%.1f of %.1f s,  ×%g", contents->time_s, length_s,
             contents->speed);
    PanelTextStyle style = {.size_m = 0.024F, .colour = THEME_QUIET_TEXT};
    panel_put_text(layout, layout->half_width - panel_measure_text(layout, time, style).x / 2,
                   0.02F, style);
}

void control_bar_lay_out(Panel *bar, const ControlBarContents *contents, Pose pose,
                         Graphics *graphics) {
    PanelLayout *layout = &bar->layout;
    *layout = (PanelLayout){.graphics = graphics,
                            .sketch = layout->sketch,
                            .label = layout->label,
                            .half_width = 0.66F,
                            .hovered = bar->hovered};
    sketch_begin(&layout->sketch, layout->graphics);
    layout->sketch.plane = bar->pose = pose;
    bar->half_height = 0.11F;
    sketch_box(&layout->sketch, box_around(0, 0, 2 * layout->half_width + 0.04F, 0.22F), 0.02F, 0,
               rgb(THEME_PANEL));
    add_caption(contents->caption, layout);
    add_timeline(contents, layout);
    const char *labels[REPLAY_ACTION_COUNT] = {
        "Previous", contents->playing ? "Pause" : "Play",
        "Next",     "Slower",
        "Faster",   contents->from_outside ? "Their eyes" : "Outside",
        "Save PNG"};
    float pitch = 2 * layout->half_width / REPLAY_ACTION_COUNT;
    for (ReplayAction action = 0; action < REPLAY_ACTION_COUNT; action++) {
        float x = pitch * ((float)action + 0.5F) - layout->half_width;
        PanelRegion region = {.box = box_around(x, -0.058F, pitch - 0.01F, 0.06F),
                              .kind = PRESS_PICK,
                              .value = action};
        PanelTextStyle style = {
            .size_m = 0.023F,
            .colour = panel_add_control(layout, region, action == REPLAY_PLAY_OR_PAUSE),
            .bold = true};
        char label[32];
        snprintf(label, sizeof label, bar->device == DEVICE_MOUSE ? "%s  F%d" : "%s",
                 labels[action], (int)action + 1);
        panel_measure_text(layout, label, style);
        panel_put_text(layout, x, -0.058F, style);
    }
}
