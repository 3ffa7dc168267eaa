#include "vis/interact/simulated_handling.h"

#include <gsl/gsl_randist.h>

static Pose lean_back(Pose held, float facing_deg, gsl_rng *random) {
    float lean_deg = glm_clamp(60 + (float)gsl_ran_gaussian(random, 30), 0, 90);
    float yaw_deg = facing_deg + (float)gsl_ran_gaussian(random, 12);
    return pose_at(held.position, yaw_deg, -lean_deg);
}

const SimulatedHandling simulated_leaning_back = {.choose_pose = lean_back,
                                                  .sideways_presses_per_s = 0.25};
