#include "app/panel/panel_input.h"

#include "base/os/clock.h"

static const float beyond_edge_m = 0.12F; /* where a banner's arrows are */
/* A double-click ends the looking. A third click, or a bounce of the second, must not then land on
 * the slider that has just appeared, so controllers cannot click on a panel this new. */
enum { IGNORE_CLICKS_MS = 400 };

static void follow_device_in_use(Panel *panel, const InputFrame *input) {
    if (input->press_count > 0)
        panel->last_hand = input->presses[0].hand;
    Device device = input->hands[panel->last_hand].device;
    if (device == DEVICE_NONE)
        device = input->hands[1 - panel->last_hand].device;
    if (device != DEVICE_NONE && device != panel->device) {
        panel->device = device;
        panel->laid_out = false;
    }
}

static Press *trigger_press(InputFrame *input, Hand hand) {
    for (size_t i = 0; i < input->press_count; i++)
        if (input->presses[i].kind == PRESS_TRIGGER && input->presses[i].hand == hand)
            return &input->presses[i];
    return NULL;
}

/* Returns the region that the hand points at. */
static size_t point_with(Panel *panel, Hand hand, bool ignore_clicks, InputFrame *input) {
    const PanelLayout *layout = &panel->layout;
    const HandInput *pointer = &input->hands[hand];
    Vec3 hit = {0};
    bool hits = layout->region_count > 0 && pose_is_valid(pointer->aim) &&
                pose_ray_hits_plane(pointer->aim.pose, panel->pose, &hit);
    bool on_panel = hits && fabsf(hit.x) < layout->half_width + beyond_edge_m &&
                    fabsf(hit.y) < panel->half_height;
    panel->pointed_m[hand] = on_panel ? hit.z : 0;
    panel->sliding[hand] = panel->sliding[hand] && pointer->trigger_held;
    Press *trigger = ignore_clicks ? NULL : trigger_press(input, hand);
    size_t pointed = NOT_FOUND;
    for (size_t i = 0; i < layout->region_count && hits; i++) {
        const PanelRegion *region = &layout->regions[i];
        bool inside = box_holds(region->box, hit.x, hit.y);
        pointed = inside ? i : pointed;
        /* The click is used up, or it would also grab the vis and count towards a double-click. */
        if (inside && trigger && region->kind != PRESS_SLIDE)
            *trigger = (Press){.kind = region->kind,
                               .hand = hand,
                               .time_ns = trigger->time_ns,
                               .value = region->value};
        if (region->kind != PRESS_SLIDE || !(panel->sliding[hand] || (inside && trigger)))
            continue;
        panel->sliding[hand] = true;
        input_press(input, (Press){.kind = PRESS_SLIDE,
                                   .hand = hand,
                                   .time_ns = input->display_ns,
                                   .value = (hit.x - region->track_left) /
                                            (region->track_right - region->track_left)});
    }
    return pointed;
}

void panel_take_input(Panel *panel, int64_t since_ns, InputFrame *input, OutputFrame *output) {
    follow_device_in_use(panel, input);
    size_t hovered = NOT_FOUND;
    bool same_screen = since_ns == panel->since_ns;
    panel->since_ns = since_ns;
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        /* A drag ends with its screen, or it would move the next slider. */
        panel->sliding[hand] = panel->sliding[hand] && same_screen && input->attending;
        bool ignore_clicks = input->hands[hand].device != DEVICE_MOUSE &&
                             input->display_ns - since_ns < IGNORE_CLICKS_MS * NS_PER_MS;
        size_t pointed = point_with(panel, hand, ignore_clicks, input);
        if (pointed != NOT_FOUND && (hovered == NOT_FOUND || hand == panel->last_hand))
            hovered = pointed;
    }
    for (const Press *press = input->presses; press < input->presses + input->press_count; press++)
        if (panel->layout.region_count > 0 && press->kind != PRESS_TRIGGER &&
            press->kind != PRESS_SLIDE)
            output->vibration[press->hand] = 0.2F;
    panel->laid_out = panel->laid_out && hovered == panel->hovered;
    panel->hovered = hovered;
}
