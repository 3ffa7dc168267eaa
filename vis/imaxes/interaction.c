#include "vis/imaxes/interaction.h"

#include "base/os/clock.h"
#include "vis/imaxes/mouse_assist.h"

#include <assert.h>
#include <math.h>

static const float pull_m = 0.06F;   /* from the shelf, before an axis is copied */
static const float shelve_m = 0.07F; /* from the shelf's board, for an axis to be put back */
static const float least_drag_m = 0.01F;
static const float handles_out_s = 0.15F;
static const float vanishing_s = 0.5F;
static const float velocity_smoothing_s = 0.04F;
static const float copy_vibration = 1;
static const float discard_vibration = 0.6F;
static const float bind_vibration = 0.8F;
static const float slide_vibration = 0.1F;

/* What is needed to update one hand in one frame. */
typedef struct {
    ImaxesInteraction *interaction;
    ImaxesWorkspace *workspace;
    const InputFrame *input;
    OutputFrame *output;
    Hand side;
    ImaxesHand *hand;
    float elapsed_s;
} HandUpdate;

typedef struct {
    float clockwise_deg, away_deg;
} KeyTurn;

void imaxes_interaction_start(ImaxesInteraction *interaction, const Settings *settings) {
    *interaction =
        (ImaxesInteraction){.allowed = {.moving = !settings_flag(settings, "locked"),
                                        .handles = settings_flag(settings, "handles")},
                            .snaps = settings_flag(settings, "snap"),
                            .throw_m_per_s = (float)settings_number(settings, "throw_m_per_s")};
    for (Hand side = 0; side < HAND_COUNT; side++)
        interaction->hands[side].target.near_axis = NOT_FOUND;
}

static bool is_mouse(const ImaxesHand *hand) {
    return hand->input.device == DEVICE_MOUSE;
}

static Hand other_side(Hand side) {
    return side == HAND_LEFT ? HAND_RIGHT : HAND_LEFT;
}

/* Along the axis whose handle it is on. */
static float place_of_hand(const ImaxesWorkspace *workspace, const ImaxesHand *hand) {
    return imaxes_probe_place(imaxes_probe_of(&hand->input, hand->target.by_ray),
                              workspace->segments[hand->target.axis]);
}

static void take(const HandUpdate *update) {
    ImaxesHand *hand = update->hand;
    const ImaxesAxis *axes = update->workspace->axes;
    const HandTarget *target = &hand->target;
    assert(target->kind != HAND_ON_NOTHING);
    Pose carried = {.orientation = update->workspace->anchor.orientation};
    if (target->kind == HAND_ON_PLOT) {
        FOR_AXES(i, target->axes) {
            carried.position = along(carried.position, axes[i].pose.position,
                                     1 / (float)axis_set_count(target->axes));
        }
    } else {
        carried.position = axes[target->axis].pose.position;
    }
    FOR_AXES(i, target->axes) {
        hand->in_carried[i] = pose_compose(pose_inverse(carried), axes[i].pose);
    }
    if (target->kind == HAND_ON_HANDLE)
        hand->handle_offset = imaxes_axis_handle_place(&axes[target->axis], target->handle) -
                              place_of_hand(update->workspace, hand);
    /* The newer hold wins, so one hand can pull an axis out of the plot that the other holds. */
    update->interaction->hands[other_side(update->side)].target.axes &= ~target->axes;
    hand->carried = carried;
    hand->taken_at = carried.position;
    hand->was_tracked = false;
    hand->from_shelf = target->kind == HAND_ON_SHELF;
    /* Turning an upright axis about the vertical would do nothing, so a mouse rolls it instead. */
    bool is_one_axis = target->kind == HAND_ON_AXIS || target->kind == HAND_ON_SHELF;
    grab_take(&update->interaction->grab, update->side, update->side,
              is_one_axis ? GRAB_MOUSE_ROLLS : GRAB_MOUSE_TURNS, update->output);
}

static void copy_from_shelf(const HandUpdate *update) {
    ImaxesHand *hand = update->hand;
    ImaxesAxis axis = update->workspace->axes[hand->target.axis];
    axis.pose = hand->carried;
    size_t added = imaxes_workspace_add_axis(update->workspace, axis);
    if (added == NOT_FOUND) /* draw_notices.c says that there is no room */
        return;
    hand->target = (HandTarget){.kind = HAND_ON_AXIS,
                                .axis = added,
                                .axes = axis_bit(added),
                                .point = hand->target.point,
                                .by_ray = hand->target.by_ray,
                                .near_axis = NOT_FOUND};
    hand->in_carried[added] = pose_at(xyz(0, 0, 0), 0, 0);
    update->output->vibration[update->side] = copy_vibration;
}

/* Of a controller itself rather than of what it holds, as a small twist moves a distant axis fast.
 */
static void track_velocity(ImaxesHand *hand, float elapsed_s) {
    bool tracked = pose_is_valid(hand->input.grip) && hand->input.push_m == 0;
    Vec3 position = is_mouse(hand) ? hand->carried.position : hand->input.grip.pose.position;
    if (!tracked || !hand->was_tracked) {
        hand->velocity = (Vec3){0};
    } else if (elapsed_s > 0) {
        Vec3 latest = glms_vec3_divs(glms_vec3_sub(position, hand->previous_position), elapsed_s);
        hand->velocity =
            glms_vec3_lerp(hand->velocity, latest, fminf(elapsed_s / velocity_smoothing_s, 1));
    }
    hand->previous_position = position;
    hand->was_tracked = tracked;
}

static void move_held_axes(const HandUpdate *update) {
    ImaxesHand *hand = update->hand;
    track_velocity(hand, update->elapsed_s);
    if (hand->target.kind == HAND_ON_SHELF &&
        glms_vec3_norm(imaxes_hand_displacement(hand)) > pull_m)
        copy_from_shelf(update);
    FOR_AXES(i, hand->target.axes) {
        update->workspace->axes[i].pose = pose_compose(hand->carried, hand->in_carried[i]);
        if (is_mouse(hand) && hand->target.kind == HAND_ON_AXIS && hand->input.push_m == 0)
            imaxes_mouse_match_depth(update->workspace, i, hand->input.aim.pose.position);
    }
}

static bool is_at_shelf(const ImaxesShelf *shelf, const ImaxesHand *hand) {
    Vec3 at = pose_point(pose_inverse(shelf->pose), hand->carried.position);
    bool in_its_plane = hand->target.by_ray
                            ? pose_ray_hits_plane(hand->input.aim.pose, shelf->pose, &at)
                            : fabsf(at.z) < shelve_m;
    return shelf->count > 0 && in_its_plane && box_holds(shelf->board, at.x, at.y);
}

static void discard(const HandUpdate *update, Vec3 velocity) {
    AxisSet axes = update->hand->target.axes;
    FOR_AXES(i, axes) {
        update->interaction->discarded[i] = (DiscardedAxis){
            .segment = update->workspace->segments[i], .velocity = velocity, .size = 1};
    }
    update->workspace->present &= ~axes;
    const HandTarget *other = &update->interaction->hands[other_side(update->side)].target;
    if (other->kind == HAND_ON_HANDLE && axes & axis_bit(other->axis))
        grab_release(&update->interaction->grab, other_side(update->side));
    update->output->vibration[update->side] = discard_vibration;
}

MarkBinding imaxes_hand_over_card(const ImaxesHand *hand, const ImaxesWorkspace *workspace) {
    /* An axis that merely stands in front of a card is not dropped on it by a click. */
    if (hand->target.kind != HAND_ON_AXIS || !hand->target.axes ||
        glms_vec3_norm(imaxes_hand_displacement(hand)) < least_drag_m)
        return BINDING_COUNT;
    return imaxes_probe_card(imaxes_probe_of(&hand->input, hand->target.by_ray),
                             &workspace->bindings, &(Vec3){0});
}

/* The axis goes back to where it was taken from, so that binding its column breaks no plot. */
static void drop_on_card(const HandUpdate *update, MarkBinding card) {
    const ImaxesHand *hand = update->hand;
    ImaxesWorkspace *workspace = update->workspace;
    ImaxesAxis *axis = &workspace->axes[hand->target.axis];
    bool accepted = imaxes_binding_accepts(card, axis->column);
    if (accepted)
        workspace->bindings.columns[card] = axis->column_index;
    Pose taken = {.position = hand->taken_at, .orientation = workspace->anchor.orientation};
    if (hand->from_shelf)
        discard(update, (Vec3){0});
    else
        axis->pose = pose_compose(taken, hand->in_carried[hand->target.axis]);
    update->output->vibration[update->side] = accepted ? bind_vibration : 0;
}

static void let_go(const HandUpdate *update) {
    const ImaxesHand *hand = update->hand;
    ImaxesWorkspace *workspace = update->workspace;
    if (!hand->target.axes)
        return;
    /* A mouse is often still moving when its button comes up. */
    bool thrown = glms_vec3_norm(hand->velocity) >
                  update->interaction->throw_m_per_s * (is_mouse(hand) ? 2.0F : 1.0F);
    bool by_wheel = hand->input.push_m != 0;
    bool dragged = glms_vec3_norm(imaxes_hand_displacement(hand)) > least_drag_m && !by_wheel;
    MarkBinding card = imaxes_hand_over_card(hand, workspace);
    if (card < BINDING_COUNT && dragged) {
        drop_on_card(update, card);
    } else if (thrown || (dragged && is_at_shelf(&workspace->shelf, hand))) {
        discard(update, thrown ? hand->velocity : (Vec3){0});
    } else if (hand->target.kind == HAND_ON_AXIS && update->interaction->snaps && !by_wheel) {
        if (is_mouse(hand))
            imaxes_mouse_straighten(workspace, hand->target.axis);
        imaxes_workspace_update_plots(workspace);
        imaxes_workspace_snap_axis(workspace, hand->target.axis);
    }
}

/* On the desktop, each arrow key is a quarter turn. */
static KeyTurn read_arrow_keys(const HandUpdate *update) {
    static const KeyTurn turns[] = {[PRESS_LEFT] = {.clockwise_deg = -90},
                                    [PRESS_RIGHT] = {.clockwise_deg = 90},
                                    [PRESS_UP] = {.away_deg = 90},
                                    [PRESS_DOWN] = {.away_deg = -90}};
    KeyTurn total = {0};
    for (size_t i = 0; i < update->input->press_count && is_mouse(update->hand); i++) {
        const Press *press = &update->input->presses[i];
        if (press->hand == update->side && press->kind < COUNT_OF(turns) && press->value == 0) {
            total.clockwise_deg += turns[press->kind].clockwise_deg;
            total.away_deg += turns[press->kind].away_deg;
        }
    }
    return total;
}

/* Returns whether the hand held anything in this frame. */
static bool update_hand(const HandUpdate *update, bool clicked) {
    ImaxesHand *hand = update->hand;
    Grab *grab = &update->interaction->grab;
    KeyTurn keys = read_arrow_keys(update);
    bool turned_by_key = keys.clockwise_deg != 0 || keys.away_deg != 0;
    if (!imaxes_hand_is_holding(update->interaction, update->side)) {
        hand->target = imaxes_hand_target_find(
            update->workspace, &hand->input, update->interaction->allowed, hand->target.near_axis);
        if (clicked && hand->target.kind == HAND_ON_CARD) {
            update->workspace->bindings.columns[hand->target.card] = NOT_FOUND;
            update->output->vibration[update->side] = bind_vibration;
            return false;
        }
        /* The right button, the wheel and the keys move what is under the mouse without a click. */
        bool nudged = hand->input.turn_held || hand->input.push_m != 0 || turned_by_key;
        if (!(clicked ? hand->target.kind != HAND_ON_NOTHING : nudged && hand->target.axes))
            return false;
        take(update);
    }
    if (turned_by_key)
        grab_turn(grab, update->side, &hand->carried, update->input->head.pose, keys.clockwise_deg,
                  keys.away_deg);
    bool still_holding = grab_carry(grab, update->side, &hand->carried, update->input);
    move_held_axes(update);
    if (!still_holding)
        let_go(update);
    return true;
}

static void slide_handle(ImaxesWorkspace *workspace, const ImaxesHand *hand, float *vibration) {
    const HandTarget *target = &hand->target;
    if (target->kind != HAND_ON_HANDLE || !pose_is_valid(hand->input.grip))
        return;
    ImaxesAxis *axis = &workspace->axes[target->axis];
    double before = axis->bounds[target->handle];
    float place = hand->handle_offset + place_of_hand(workspace, hand);
    if (fabsf(place - imaxes_axis_handle_place(axis, target->handle)) > 1e-4F)
        imaxes_axis_slide_handle(axis, target->handle, place);
    if (before != axis->bounds[target->handle])
        *vibration = fmaxf(*vibration, slide_vibration);
}

static void animate(ImaxesInteraction *interaction, ImaxesWorkspace *workspace, float elapsed_s) {
    AxisSet near_a_hand = 0;
    for (Hand side = 0; side < HAND_COUNT; side++) {
        const HandTarget *target = &interaction->hands[side].target;
        if (!imaxes_hand_is_holding(interaction, side) || target->kind == HAND_ON_HANDLE)
            near_a_hand |= axis_bit(target->near_axis);
    }
    FOR_AXES(i, workspace->present) {
        float change = (near_a_hand & axis_bit(i) ? elapsed_s : -elapsed_s) / handles_out_s;
        workspace->axes[i].handles_out = glm_clamp(workspace->axes[i].handles_out + change, 0, 1);
    }
    for (size_t i = 0; i < MAX_AXES; i++) {
        DiscardedAxis *axis = &interaction->discarded[i];
        if (axis->size <= 0)
            continue;
        axis->size -= elapsed_s / vanishing_s;
        axis->segment = axis_segment_moved(axis->segment, axis->velocity, elapsed_s);
    }
}

void imaxes_interaction_update(ImaxesInteraction *interaction, ImaxesWorkspace *workspace,
                               const InputFrame *input, UsedPresses used, OutputFrame *output) {
    int64_t previous_ns = interaction->previous_ns;
    float elapsed_s = previous_ns ? (float)s_from_ns(input->display_ns - previous_ns) : 0;
    interaction->previous_ns = input->display_ns;
    bool moved = false;
    AxisSet held = 0;
    for (Hand side = 0; side < HAND_COUNT; side++) {
        ImaxesHand *hand = &interaction->hands[side];
        hand->input = input->hands[side];
        HandUpdate update = {.interaction = interaction,
                             .workspace = workspace,
                             .input = input,
                             .output = output,
                             .side = side,
                             .hand = hand,
                             .elapsed_s = elapsed_s};
        moved = update_hand(&update, presses_have_click(input, used, side)) || moved;
        held |= imaxes_hand_is_holding(interaction, side) ? hand->target.axes : 0;
    }
    workspace->held = held & workspace->present;
    if (moved)
        imaxes_workspace_update_plots(workspace);
    /* Handles slide after the axes have moved, since the other hand may be carrying theirs. */
    for (Hand side = 0; side < HAND_COUNT; side++)
        if (imaxes_hand_is_holding(interaction, side))
            slide_handle(workspace, &interaction->hands[side], &output->vibration[side]);
    animate(interaction, workspace, elapsed_s);
}
