#include "vis/imaxes/simulated_hands.h"

#include "vis/imaxes/binding.h"
#include "vis/interact/simulated_handling.h"

static const double binding_share = 0.25; /* of the times that it takes something */

static Pose choose_pose(Pose held, float facing_deg, gsl_rng *random) {
    return simulated_leaning_back.choose_pose(held, facing_deg, random);
}

static bool choose_drag(const VisState *state, gsl_rng *random, Vec3 *out_from, Vec3 *out_to) {
    const Pose *left = vis_state_object(state, imaxes_binding_card_name(BINDING_SIZE));
    const Pose *right = vis_state_object(state, imaxes_binding_card_name(BINDING_COLOUR));
    if (!left || !right || gsl_rng_uniform(random) >= binding_share)
        return false;
    /* The shelf lies between the cards. */
    float between_m = glms_vec3_distance(left->position, right->position);
    Vec3 at = xyz((float)random_between(random, BINDING_CARD.right + 0.04, between_m - 0.08),
                  0.6F * BINDING_CARD.bottom, 0.02F);
    *out_from = pose_point(*left, at);
    at.x = BINDING_CARD.right / 2;
    *out_to = pose_point(random_index(random, 2) ? *left : *right, at);
    return true;
}

const SimulatedHandling imaxes_simulated_handling = {.choose_pose = choose_pose,
                                                     .choose_drag = choose_drag};
