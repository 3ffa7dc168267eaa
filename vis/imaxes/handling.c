#include "vis/imaxes/handling.h"

#include "base/os/clock.h"
#include "vis/imaxes/mouse.h"

#include <math.h>

static const float pull_m = 0.06F;    /* from the shelf, before an axis is cloned */
static const float shelve_m = 0.07F;  /* from the board, for one to be put back */
static const float handles_s = 0.15F; /* to come out */
static const float vanishing_s = 0.5F;
static const float velocity_s = 0.04F; /* over which a hand's speed is smoothed */

/* One hand in one frame. */
typedef struct {
    Handling *handling;
    Workspace *workspace;
    const InputFrame *input;
    Hand hand;
    Grip *grip;
    float *buzz;
    float elapsed_s;
    bool pressed;
    float clockwise_deg, away_deg; /* asked for by key */
} Turn;

void handling_start(Handling *handling, const Settings *settings) {
    *handling = (Handling){{!settings_flag(settings, "locked"), settings_flag(settings, "handles")},
                           settings_flag(settings, "snap"),
                           (float)settings_number(settings, "throw_m_per_s")};
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        handling->grips[hand].reach.near = NOT_FOUND;
}

Vec3 grip_travel(const Grip *grip) {
    return glms_vec3_sub(grip->carried.pose.position, grip->taken_at);
}

static bool by_mouse(const Grip *grip) {
    return grip->input.device == DEVICE_MOUSE;
}

static float place_of_hand(const Turn *turn) {
    const Grip *grip = turn->grip;
    return probe_place(probe_of(&grip->input, grip->reach.by_ray),
                       turn->workspace->sticks[grip->reach.axis]);
}

static void take(const Turn *turn) {
    Grip *grip = turn->grip;
    const Axis *axes = turn->workspace->axes;
    const Reach *reach = &grip->reach;
    Pose carried = {reach->point, turn->workspace->anchor.orientation};
    if (reach->kind == REACH_PLOT) {
        carried.position = (Vec3){0};
        FOR_AXES(i, reach->axes) {
            carried.position =
                along(carried.position, axes[i].pose.position, 1 / (float)axis_count(reach->axes));
        }
    } else {
        carried.position = axes[reach->axis].pose.position;
    }
    FOR_AXES(i, reach->axes) {
        grip->in_carried[i] = pose_compose(pose_inverse(carried), axes[i].pose);
    }
    if (reach->kind == REACH_HANDLE)
        grip->slip = axis_handle_place(&axes[reach->axis], reach->handle) - place_of_hand(turn);
    /* The newer hold wins, so one hand can draw an axis out of the plot in the other. */
    turn->handling->grips[1 - turn->hand].reach.axes &= ~reach->axes;
    grip->carried = (Grabbable){carried};
    grip->taken_at = carried.position;
    grip->grab = (Grab){0};
    grip->grab.holds[turn->hand].holding = grip->holding = true;
    grip->tracked = false;
    *turn->buzz = 0.3F;
}

static void clone_from_shelf(const Turn *turn) {
    Grip *grip = turn->grip;
    Axis axis = turn->workspace->axes[grip->reach.axis];
    axis.pose = grip->carried.pose;
    size_t added = workspace_add(turn->workspace, axis);
    if (added == NOT_FOUND)
        return;
    grip->reach = (Reach){REACH_AXIS,         added,    0, axis_bit(added), grip->reach.point,
                          grip->reach.by_ray, NOT_FOUND};
    grip->in_carried[added] = pose_at(xyz(0, 0, 0), 0, 0);
    *turn->buzz = 1;
}

/* Of the hand itself, as a small twist moves a distant axis fast. */
static void track_velocity(const Turn *turn) {
    Grip *grip = turn->grip;
    bool tracked = pose_is_valid(grip->input.grip) && grip->input.push_m == 0;
    Vec3 now = by_mouse(grip) ? grip->carried.pose.position : grip->input.grip.pose.position;
    if (!tracked || !grip->tracked)
        grip->velocity = (Vec3){0};
    else if (turn->elapsed_s > 0)
        grip->velocity = glms_vec3_lerp(
            grip->velocity, glms_vec3_divs(glms_vec3_sub(now, grip->last), turn->elapsed_s),
            fminf(turn->elapsed_s / velocity_s, 1));
    grip->last = now;
    grip->tracked = tracked;
}

static void carry(const Turn *turn) {
    Grip *grip = turn->grip;
    InputFrame own = {.head = turn->input->head};
    HandInput *hand = &own.hands[turn->hand];
    *hand = grip->input;
    float clockwise_deg = turn->clockwise_deg;
    if (grip->reach.kind ==
        REACH_AXIS) { /* turning an upright axis about itself would do nothing */
        clockwise_deg += hand->turn_right_deg;
        hand->turn_right_deg = 0;
    }
    if (clockwise_deg != 0 || turn->away_deg != 0) {
        mouse_turn(&grip->carried.pose, own.head.pose, clockwise_deg, turn->away_deg);
        grab_relatch(&grip->grab);
    }
    grab_update(&grip->grab, &grip->carried, 1, &own, &(OutputFrame){0});
    track_velocity(turn);
    if (grip->reach.kind == REACH_SHELF && glms_vec3_norm(grip_travel(grip)) > pull_m)
        clone_from_shelf(turn);
    FOR_AXES(i, grip->reach.axes) {
        turn->workspace->axes[i].pose = pose_compose(grip->carried.pose, grip->in_carried[i]);
        if (by_mouse(grip) && grip->reach.kind == REACH_AXIS && grip->input.push_m == 0)
            mouse_match_depth(turn->workspace, i, grip->input.aim.pose.position);
    }
}

static bool is_at_shelf(const Turn *turn) {
    const Shelf *shelf = &turn->workspace->shelf;
    const Grip *grip = turn->grip;
    Vec3 at = pose_point(pose_inverse(shelf->pose), grip->carried.pose.position);
    bool on_it = grip->reach.by_ray ? pose_ray_hits_plane(grip->input.aim.pose, shelf->pose, &at)
                                    : fabsf(at.z) < shelve_m;
    return shelf->count > 0 && on_it && box_holds(shelf->board, at.x, at.y);
}

static void discard(const Turn *turn, Vec3 velocity) {
    AxisSet axes = turn->grip->reach.axes;
    FOR_AXES(i, axes) {
        turn->handling->thrown[i] = (Thrown){turn->workspace->sticks[i], velocity, 1};
    }
    turn->workspace->present &= ~axes;
    Grip *other = &turn->handling->grips[1 - turn->hand];
    if (other->reach.kind == REACH_HANDLE && axes & axis_bit(other->reach.axis))
        other->holding = false;
    *turn->buzz = 0.6F;
}

static void let_go(const Turn *turn) {
    Grip *grip = turn->grip;
    Workspace *workspace = turn->workspace;
    grip->holding = false;
    if (!grip->reach.axes)
        return;
    /* A mouse is often still moving when its button comes up. */
    bool thrown = glms_vec3_norm(grip->velocity) >
                  turn->handling->throw_m_per_s * (by_mouse(grip) ? 2.0F : 1.0F);
    bool dragged = glms_vec3_norm(grip_travel(grip)) > 0.01F && grip->input.push_m == 0;
    if (thrown || (dragged && is_at_shelf(turn))) {
        discard(turn, thrown ? grip->velocity : (Vec3){0});
    } else if (grip->reach.kind == REACH_AXIS && turn->handling->snaps && grip->input.push_m == 0) {
        if (by_mouse(grip))
            mouse_square(workspace, grip->reach.axis);
        workspace_parse(workspace);
        workspace_snap(workspace, grip->reach.axis);
    }
}

static void read_presses(Turn *turn) {
    static const float quarters[][2] = {[PRESS_LEFT] = {-90, 0},
                                        [PRESS_RIGHT] = {90, 0},
                                        [PRESS_UP] = {0, 90},
                                        [PRESS_DOWN] = {0, -90}};
    const InputFrame *input = turn->input;
    for (const Press *press = input->presses; press < input->presses + input->press_count;
         press++) {
        if (press->hand != turn->hand)
            continue;
        turn->pressed = turn->pressed || press->kind == PRESS_TRIGGER;
        if (by_mouse(turn->grip) && press->kind < COUNT_OF(quarters) && press->value == 0) {
            turn->clockwise_deg += quarters[press->kind][0];
            turn->away_deg += quarters[press->kind][1];
        }
    }
}

/* Returns whether it held anything. */
static bool work(Turn turn) {
    Grip *grip = turn.grip;
    const HandInput *hand = &grip->input;
    read_presses(&turn);
    if (!grip->holding) {
        grip->reach = reach_find(turn.workspace, hand, turn.handling->allowed, grip->reach.near);
        bool nudged =
            hand->turn_held || hand->push_m != 0 || turn.clockwise_deg != 0 || turn.away_deg != 0;
        if (turn.pressed ? grip->reach.kind == REACH_NOTHING : !nudged || !grip->reach.axes)
            return false;
        take(&turn);
    }
    if (grip->reach.kind != REACH_HANDLE)
        carry(&turn);
    if (!hand->trigger_held && !hand->turn_held)
        let_go(&turn);
    return true;
}

/* After the axes have moved, since the other hand may be carrying this one. */
static void slide(Workspace *workspace, Grip *grip, float *buzz) {
    const Reach *reach = &grip->reach;
    if (!grip->holding || reach->kind != REACH_HANDLE || !pose_is_valid(grip->input.grip))
        return;
    Axis *axis = &workspace->axes[reach->axis];
    double before = axis->bounds[reach->handle];
    float place = grip->slip + probe_place(probe_of(&grip->input, reach->by_ray),
                                           workspace->sticks[reach->axis]);
    if (fabsf(place - axis_handle_place(axis, reach->handle)) > 1e-4F)
        axis_slide(axis, reach->handle, place);
    if (before != axis->bounds[reach->handle])
        *buzz = fmaxf(*buzz, 0.1F);
}

static void animate(Handling *handling, Workspace *workspace, float elapsed_s) {
    AxisSet near = 0;
    for (const Grip *grip = handling->grips; grip < handling->grips + HAND_COUNT; grip++)
        if (!grip->holding || grip->reach.kind == REACH_HANDLE)
            near |= axis_bit(grip->reach.near);
    FOR_AXES(i, workspace->present) {
        float *out = &workspace->axes[i].handles_out;
        *out = glm_clamp(*out + (near & axis_bit(i) ? elapsed_s : -elapsed_s) / handles_s, 0, 1);
    }
    for (Thrown *own = handling->thrown; own < handling->thrown + MAX_THROWN; own++) {
        if (own->left <= 0)
            continue;
        own->left -= elapsed_s / vanishing_s;
        own->stick = (Stick){along(own->stick.start, own->velocity, elapsed_s),
                             along(own->stick.end, own->velocity, elapsed_s)};
    }
}

void handling_update(Handling *handling, Workspace *workspace, const InputFrame *input,
                     OutputFrame *output) {
    float elapsed_s =
        handling->last_ns ? (float)s_from_ns(input->display_ns - handling->last_ns) : 0;
    handling->last_ns = input->display_ns;
    bool moved = false;
    AxisSet held = 0;
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        Grip *grip = &handling->grips[hand];
        grip->input = input->hands[hand];
        moved = work((Turn){handling, workspace, input, hand, grip, &output->vibration[hand],
                            elapsed_s}) ||
                moved;
        held |= grip->holding ? grip->reach.axes : 0;
    }
    workspace->held = held & workspace->present;
    if (moved)
        workspace_parse(workspace);
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        slide(workspace, &handling->grips[hand], &output->vibration[hand]);
    animate(handling, workspace, elapsed_s);
}
