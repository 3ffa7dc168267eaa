#include "vis/honeycomb/controls.h"

#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"
#include "vis/honeycomb/phrases.h"

#include <math.h>
#include <stdio.h>

enum { TRACK_COLOUR = 0xC4C9D1 };

static const float take_vibration = 0.4F;

/* These are shares of the plot's width. */
static const float text_size = 0.021F;
static const float track_inset = 0.02F; /* from each end of a slider's box */
static const float max_slider_width = 0.4F;

/* The offered sliders share the foot of the panel, above a line of help. */
static Box slider_box(const HoneycombAdjuster *adjuster, HexbinAdjustment slider) {
    const HoneycombLayout *layout = adjuster->layout;
    float count = 0;
    float before = 0;
    for (HexbinAdjustment i = 0; i < ADJUSTMENT_COUNT; i++) {
        count += (float)adjuster->offered[i];
        before += (float)(adjuster->offered[i] && i < slider);
    }
    Box panel = honeycomb_panel_box(layout);
    float width_m = fminf((panel.right - panel.left - 0.02F * layout->width_m) / count,
                          max_slider_width * layout->width_m);
    float left = (panel.left + panel.right) / 2 + (before - count / 2) * width_m;
    return (Box){.left = left,
                 .bottom = panel.bottom + 0.3F * layout->controls_m,
                 .right = left + width_m,
                 .top = panel.bottom + layout->controls_m};
}

static Box track_box(const HoneycombAdjuster *adjuster, HexbinAdjustment slider) {
    float unit = adjuster->layout->width_m;
    Box box = slider_box(adjuster, slider);
    return (Box){.left = box.left + track_inset * unit,
                 .bottom = box.bottom + 0.018F * unit,
                 .right = box.right - track_inset * unit,
                 .top = box.bottom + 0.024F * unit};
}

/* ADJUSTMENT_COUNT if there is none. */
static HexbinAdjustment slider_at(const HoneycombAdjuster *adjuster, Vec3 hit) {
    HexbinAdjustment slider = 0;
    while (slider < ADJUSTMENT_COUNT && !(hit.z > 0 && adjuster->offered[slider] &&
                                          box_holds(slider_box(adjuster, slider), hit.x, hit.y)))
        slider++;
    return slider;
}

static bool is_in_frame(const HoneycombLayout *layout, Vec3 hit) {
    return hit.z > 0 && box_holds(honeycomb_frame_box(layout), hit.x, hit.y);
}

/* Returns whether the click took hold of a slider or of the view. */
static bool start_drag(HoneycombControls *controls, const HoneycombAdjuster *adjuster, Hand hand) {
    const HoneycombLayout *layout = adjuster->layout;
    Vec3 hit = controls->hits[hand];
    HexbinAdjustment slider = slider_at(adjuster, hit);
    bool pans = adjuster->offered[ADJUST_ZOOM] && layout->zoom > 1 && is_in_frame(layout, hit);
    if (slider == ADJUSTMENT_COUNT && !pans)
        return false;
    controls->drag = pans ? DRAG_VIEW : DRAG_SLIDER;
    controls->hand = hand;
    controls->slider = slider;
    controls->taken = honeycomb_to_data(layout, (vec2s){{hit.x, hit.y}});
    return true;
}

/* A slider's scale is logarithmic. */
static void continue_drag(const HoneycombControls *controls, HoneycombAdjuster *adjuster) {
    Vec3 hit = controls->hits[controls->hand];
    if (controls->drag == DRAG_NOTHING || hit.z <= 0)
        return;
    if (controls->drag == DRAG_VIEW) {
        adjuster_pan(adjuster, controls->taken, (vec2s){{hit.x, hit.y}});
        return;
    }
    Box track = track_box(adjuster, controls->slider);
    Range limits = hexbin_adjustable_settings[controls->slider].limits;
    double share = glm_clamp((hit.x - track.left) / (track.right - track.left), 0, 1);
    adjuster_set(adjuster, controls->slider, limits.low * pow(limits.high / limits.low, share));
}

/* What the hand points at stays where it is. */
static void zoom(HoneycombAdjuster *adjuster, Vec3 hit, int steps) {
    vec2s place = is_in_frame(adjuster->layout, hit) ? (vec2s){{hit.x, hit.y}} : (vec2s){{0, 0}};
    Point point = honeycomb_to_data(adjuster->layout, place);
    adjuster_step(adjuster, ADJUST_ZOOM, steps);
    adjuster_pan(adjuster, point, place);
}

void honeycomb_controls_update(HoneycombControls *controls, HoneycombAdjuster *adjuster,
                               const InputFrame *input, UsedPresses *used, OutputFrame *output) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        TrackedPose aim = input->hands[hand].aim;
        controls->hands[hand] = input->hands[hand];
        if (!pose_is_valid(aim) ||
            !pose_ray_hits_plane(aim.pose, adjuster->layout->pose, &controls->hits[hand]))
            controls->hits[hand] = xyz(0, 0, 0);
    }
    if (!input->hands[controls->hand].trigger_held)
        controls->drag = DRAG_NOTHING;
    bool resizes = controls->exploring || adjuster->offered[ADJUST_TILES];
    for (size_t i = 0; i < input->press_count; i++) {
        PressKind kind = input->presses[i].kind;
        Hand hand = input->presses[i].hand;
        if (kind == PRESS_TRIGGER && !used->used[i] && start_drag(controls, adjuster, hand)) {
            used->used[i] = true;
            output->vibration[hand] = fmaxf(output->vibration[hand], take_vibration);
        }
        if (resizes && (kind == PRESS_LEFT || kind == PRESS_RIGHT))
            adjuster_step(adjuster, ADJUST_TILES, kind == PRESS_LEFT ? -1 : 1);
        if (adjuster->offered[ADJUST_ZOOM] && (kind == PRESS_UP || kind == PRESS_DOWN))
            zoom(adjuster, controls->hits[hand], kind == PRESS_DOWN ? -1 : 1);
    }
    continue_drag(controls, adjuster);
}

static void add_slider(Sketch *sketch, const HoneycombAdjuster *adjuster, HexbinAdjustment slider,
                       bool active) {
    static const char *const units[ADJUSTMENT_COUNT] = {"\u00D7", "\u00D7", "\u00D7", "", " mm"};
    float unit = adjuster->layout->width_m;
    Box track = track_box(adjuster, slider);
    Range limits = hexbin_adjustable_settings[slider].limits;
    double share = log(adjuster->values[slider] / limits.low) / log(limits.high / limits.low);
    Box filled = track;
    filled.right = glm_lerp(track.left, track.right, (float)share);
    float knob_m = (active ? 0.026F : 0.02F) * unit;
    sketch_box(sketch, track, 0.003F * unit, 0, rgb(TRACK_COLOUR));
    sketch_fill(sketch, filled, rgb(THEME_TARGET_GROUND));
    sketch_box(sketch, box_around(filled.right, (track.bottom + track.top) / 2, knob_m, knob_m),
               knob_m / 2, 0, rgb(active ? THEME_TARGET : THEME_TARGET_GROUND));

    char value[32];
    snprintf(value, sizeof value, "%.2g%s", adjuster->values[slider], units[slider]);
    float y = track.top + 0.012F * unit;
    TextStyle style = {.size_m = text_size * unit,
                       .colour = rgb(HONEYCOMB_QUIET_COLOUR),
                       .across = 1,
                       .downward = 1};
    float room_m = track.right - track.left - sketch_text(sketch, value, track.right, y, style);
    style.across = 0;
    style.colour = rgb(HONEYCOMB_TEXT_COLOUR);
    sketch_fitted_text(sketch, honeycomb_phrase(sketch, (HoneycombPhrase)(PHRASE_ZOOM + slider)),
                       false, fmaxf(room_m - 0.005F * unit, style.size_m), (vec2s){{track.left, y}},
                       style);
}

void honeycomb_controls_add(const HoneycombControls *controls, const HoneycombAdjuster *adjuster,
                            Sketch *sketch) {
    const HoneycombLayout *layout = adjuster->layout;
    Box panel = honeycomb_panel_box(layout);
    sketch->plane = layout->pose;
    for (HexbinAdjustment i = 0; i < ADJUSTMENT_COUNT; i++) {
        bool active = controls->drag == DRAG_SLIDER
                          ? controls->slider == i
                          : slider_at(adjuster, controls->hits[HAND_LEFT]) == i ||
                                slider_at(adjuster, controls->hits[HAND_RIGHT]) == i;
        if (adjuster->offered[i])
            add_slider(sketch, adjuster, i, active);
    }
    if (adjuster->offered[ADJUST_ZOOM])
        sketch_fitted_text(
            sketch, honeycomb_phrase(sketch, PHRASE_ZOOM_HELP), false,
            0.95F * (panel.right - panel.left),
            (vec2s){{(panel.left + panel.right) / 2, panel.bottom + 0.008F * layout->width_m}},
            (TextStyle){.size_m = 0.018F * layout->width_m,
                        .colour = rgb(HONEYCOMB_QUIET_COLOUR),
                        .across = 0.5F,
                        .downward = 1});
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        Vec3 hit = controls->hits[hand];
        if (hit.z > 0 && box_holds(panel, hit.x, hit.y))
            pick_add_beam(sketch, &controls->hands[hand], hit.z);
    }
}
