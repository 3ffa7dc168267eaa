#include "study/simulation/body.h"

#include "base/clock.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static const double reach_s = 0.6;
static const double turn_s = 1.6;
static const double toggles_per_s = 0.25; /* a vis with one view ignores them */

static float normal(const Body *body, double sd) {
    return (float)gsl_ran_gaussian(body->random, sd);
}

/* The minimum-jerk profile of human reaching (Flash and Hogan 1985). */
static Pose glide_at(const Glide *glide, double now_s) {
    float t = now_s >= glide->end_s
                  ? 1
                  : (float)((now_s - glide->start_s) / (glide->end_s - glide->start_s));
    t = t * t * t * (10 - 15 * t + 6 * t * t);
    return (Pose){glms_vec3_lerp(glide->from.position, glide->to.position, t),
                  glms_quat_nlerp(glide->from.orientation, glide->to.orientation, t)};
}

static void glide_to(Glide *glide, Pose to, double now_s, double duration_s) {
    *glide = (Glide){glide_at(glide, now_s), to, now_s, now_s + duration_s};
}

static Pose resting_hand(const Body *body, float side) {
    return pose_at(glms_vec3_add(body->eyes, xyz(0.2F * side, -0.55F, -0.15F)), 0, -20);
}

Body body_make(gsl_rng *random) {
    Body body = {.random = random, .sway_phase = random_between(random, 0, 2 * M_PI)};
    body.eyes = xyz(0, 1.62F + normal(&body, 0.08), 0);
    body.head.from = body.head.to = pose_at(body.eyes, 0, 0);
    body.hand.from = body.hand.to = resting_hand(&body, 1);
    return body;
}

static float bearing_deg(const Body *body, Vec3 point) {
    Vec3 ahead = glms_vec3_sub(point, body->eyes);
    return glm_deg(atan2f(-ahead.x, -ahead.z));
}

static void move_head(Body *body, const VisState *vis, double now_s) {
    if (now_s < body->head.end_s)
        return;
    bool looking = vis && vis->object_count > 0;
    if (!looking || body->attended >= vis->object_count || gsl_rng_uniform(body->random) < 0.5)
        body->attended = looking ? random_index(body->random, vis->object_count) : NOT_FOUND;
    double spread = looking ? 1 : 0.15;
    Vec3 lean = {0};
    for (int axis = 0; axis < 3; axis++)
        lean.raw[axis] = normal(body, (axis == 1 ? 0.02 : 0.06) * spread);
    float yaw_deg = normal(body, 14 * spread) +
                    (looking ? bearing_deg(body, vis->objects[body->attended].pose.position) : 0);
    float pitch_deg = normal(body, 7 * spread) - (looking ? 14.0F : 0);
    glide_to(&body->head, pose_at(glms_vec3_add(body->eyes, lean), yaw_deg, pitch_deg), now_s,
             random_between(body->random, 0.7, 2.5));
}

/* Where the hand must go to turn the object about its own centre, to a new tilt and heading. */
static Pose turned_hand(const Body *body) {
    float tilt_deg = glm_clamp(60 + normal(body, 30), 0, 90);
    Pose wanted = pose_at(body->held.position,
                          bearing_deg(body, body->held.position) + normal(body, 12), -tilt_deg);
    return pose_compose(wanted, pose_compose(pose_inverse(body->held), body->hand.to));
}

static void move_hand(Body *body, const VisState *vis, double movement, InputFrame *input) {
    double now_s = s_from_ns(input->display_ns);
    bool can_handle = vis && vis->object_count > 0;
    if (body->phase == HAND_RESTING) {
        double share = fmin(movement, 0.95);
        double starts_per_s = share / (1 - share) / (2 * reach_s + turn_s);
        if (!can_handle ||
            gsl_rng_uniform(body->random) > starts_per_s * s_from_ns(input->period_ns))
            return;
        body->held = vis->objects[random_index(body->random, vis->object_count)].pose;
        glide_to(&body->hand, pose_at(pose_point(body->held, xyz(0.1F, -0.15F, 0.03F)), 0, 0),
                 now_s, reach_s);
        body->phase = HAND_REACHING;
    } else if (now_s < body->hand.end_s) {
        return;
    } else if (body->phase == HAND_REACHING && can_handle) {
        input_press(input, (Press){PRESS_TRIGGER, HAND_RIGHT, input->display_ns, 0, ""});
        Pose turned = turned_hand(body);
        glide_to(&body->hand, turned, now_s, turn_s * random_between(body->random, 0.6, 1.4));
        body->phase = HAND_TURNING;
    } else if (body->phase != HAND_RETURNING) {
        glide_to(&body->hand, resting_hand(body, 1), now_s, reach_s);
        body->phase = HAND_RETURNING;
    } else {
        body->phase = HAND_RESTING;
    }
}

/* Standing still, people sway by a few millimetres. */
static TrackedPose swaying(const Body *body, Pose pose, double now_s) {
    double phase = now_s + body->sway_phase;
    Vec3 sway = xyz((float)sin(1.3 * phase), (float)sin(1.7 * phase) / 3, (float)sin(0.9 * phase));
    return (TrackedPose){{along(pose.position, sway, 0.004F), pose.orientation}, POSE_TRACKED};
}

void body_move(Body *body, const VisState *vis, double movement, InputFrame *input) {
    double now_s = s_from_ns(input->display_ns);
    move_head(body, vis, now_s);
    if (vis && movement > 0 &&
        gsl_rng_uniform(body->random) < toggles_per_s * s_from_ns(input->period_ns))
        input_press(input, (Press){PRESS_RIGHT, HAND_RIGHT, input->display_ns, 0, ""});
    move_hand(body, vis, movement, input);
    input->head = swaying(body, glide_at(&body->head, now_s), now_s);
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        Pose pose = hand == HAND_RIGHT ? glide_at(&body->hand, now_s) : resting_hand(body, -1);
        TrackedPose tracked = swaying(body, pose, now_s);
        input->hands[hand] =
            (HandInput){.device = DEVICE_INDEX,
                        .grip = tracked,
                        .aim = tracked,
                        .trigger_held = hand == HAND_RIGHT && body->phase == HAND_TURNING};
    }
}

bool body_is_at_rest(const Body *body) {
    return body->phase == HAND_RESTING;
}
