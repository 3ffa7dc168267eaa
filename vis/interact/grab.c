#include "vis/interact/grab.h"

#include <math.h>

static const float reach_m = 0.05F;
static const float nearest_m = 0.25F;
static const float furthest_m = 4;

static Vec3 nearest_in(const Grabbable *object, Vec3 local) {
    return glms_vec3_minv(glms_vec3_maxv(local, object->low), object->high);
}

float grabbable_angle_deg(const Grabbable *object, Pose ray) {
    ray = pose_compose(pose_inverse(object->pose), ray);
    Vec3 forward = pose_forward(ray);
    Vec3 centre = glms_vec3_sub(glms_vec3_center(object->low, object->high), ray.position);
    /* Going back and forth between the ray and the bounds closes in on where they are nearest. */
    Vec3 seen = centre;
    for (int i = 0; i < 8; i++) {
        Vec3 on_ray = along(ray.position, forward, fmaxf(glms_vec3_dot(seen, forward), nearest_m));
        seen = glms_vec3_sub(nearest_in(object, on_ray), ray.position);
    }
    return glm_deg(glms_vec3_angle(forward, seen) + 0.01F * glms_vec3_angle(forward, centre));
}

/* How badly an object fits a hand: under 0 if the hand is in it, else the angle off its aim. */
static float misfit(const Grabbable *object, const HandInput *hand) {
    Vec3 local = pose_point(pose_inverse(object->pose), hand->grip.pose.position);

    if (hand->device != DEVICE_MOUSE &&
        glms_vec3_distance(local, nearest_in(object, local)) < reach_m)
        return -1 / (1 + glms_vec3_norm(local));
    return grabbable_angle_deg(object, hand->aim.pose);
}

static size_t best_fit(const Grabbable *objects, size_t count, const HandInput *hand) {
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        if (misfit(&objects[i], hand) < misfit(&objects[best], hand))
            best = i;
    return best;
}

static void take(Grab *grab, Hand hand, size_t object) {
    for (Hand other = 0; other < HAND_COUNT; other++)
        if (grab->holds[other].object == object)
            grab->holds[other].holding = false;
    grab->holds[hand] = (Hold){.holding = true, .object = object};
}

static void follow_hand(Hold *hold, Pose *object, Pose grip) {
    if (hold->latched)
        *object = pose_compose(grip, hold->in_hand);
    else
        hold->in_hand = pose_compose(pose_inverse(grip), *object);
}

static void follow_mouse(Hold *hold, Pose *object, const HandInput *mouse, Pose head) {
    Pose ray = mouse->aim.pose;
    if (mouse->turn_held) {
        Vec3 right = pose_direction(pose_levelled(head), xyz(1, 0, 0));
        Quat turn = glms_quat_mul(glms_quatv(glm_rad(mouse->turn_right_deg), xyz(0, 1, 0)),
                                  glms_quatv(glm_rad(mouse->turn_down_deg), right));
        object->orientation = glms_quat_normalize(glms_quat_mul(turn, object->orientation));
        return;
    }
    if (!hold->latched) {
        float to_centre_m = glms_vec3_distance(ray.position, object->position);
        Vec3 hit;
        bool on_it =
            pose_ray_hits_plane(ray, *object, &hit) && hypotf(hit.x, hit.y) < to_centre_m / 2;
        hold->depth_m = on_it ? hit.z : to_centre_m;
    }
    Vec3 point = along(ray.position, pose_forward(ray), hold->depth_m);
    if (hold->latched)
        object->position = glms_vec3_add(point, hold->in_hand.position);
    else
        hold->in_hand.position = glms_vec3_sub(object->position, point);
}

static void push(Pose *object, const HandInput *mouse) {
    Vec3 away = glms_vec3_sub(object->position, mouse->aim.pose.position);
    float distance_m = glm_clamp(glms_vec3_norm(away) + mouse->push_m, nearest_m, furthest_m);
    object->position = along(mouse->aim.pose.position, glms_vec3_normalize(away), distance_m);
}

void grab_update(Grab *grab, Grabbable *objects, size_t count, const InputFrame *input,
                 OutputFrame *output) {
    for (const Press *press = input->presses; press < input->presses + input->press_count;
         press++) {
        const HandInput *hand = &input->hands[press->hand];
        if (press->kind == PRESS_TRIGGER && pose_is_valid(hand->grip)) {
            take(grab, press->hand, best_fit(objects, count, hand));
            output->vibration[press->hand] = 0.3F;
        }
    }
    for (Hand h = 0; h < HAND_COUNT; h++) {
        const HandInput *hand = &input->hands[h];
        Hold *hold = &grab->holds[h];
        if (hand->turn_held && !hold->holding)
            take(grab, h, best_fit(objects, count, hand));
        if (hand->push_m != 0)
            push(&objects[best_fit(objects, count, hand)].pose, hand);
        hold->holding = hold->holding && (hand->trigger_held || hand->turn_held);
        /* After lost tracking, the object is taken again where it is, so that it never jumps. */
        hold->latched = hold->latched && hand->push_m == 0;
        bool follows = hold->holding && pose_is_valid(hand->grip);
        if (follows && hand->device == DEVICE_MOUSE)
            follow_mouse(hold, &objects[hold->object].pose, hand, input->head.pose);
        else if (follows)
            follow_hand(hold, &objects[hold->object].pose, hand->grip.pose);
        hold->latched = follows && !hand->turn_held;
    }
}

void grab_relatch(Grab *grab) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        grab->holds[hand].latched = false;
}

bool grab_holds(const Grab *grab, size_t object) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        if (grab->holds[hand].holding && grab->holds[hand].object == object)
            return true;
    return false;
}

Pose grab_start_pose(const Settings *settings, Pose anchor) {
    Vec3 offset = xyz(0, -(float)settings_number(settings, "below_eyes_m"),
                      -(float)settings_number(settings, "distance_m"));
    return pose_compose(anchor, pose_at(offset, 0, -(float)settings_number(settings, "tilt_deg")));
}
