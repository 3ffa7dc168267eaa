#include "analysis/traces/movement.h"

#include "base/maths.h"

#include <assert.h>
#include <math.h>

static bool moved(const PoseSample *a, const PoseSample *b, MovementThresholds thresholds) {
    double squares = 0;
    for (int i = 0; i < 3; i++)
        squares += pow(a->position[i] - b->position[i], 2);
    double product = 0;
    double sizes[2] = {0};
    for (int i = 0; i < 4; i++) {
        product += a->orientation[i] * b->orientation[i];
        sizes[0] += a->orientation[i] * a->orientation[i];
        sizes[1] += b->orientation[i] * b->orientation[i];
    }
    /* A quaternion and its negative are the same turn. The slack keeps rounding from deciding. */
    double angle_deg = 2 * acos(fmin(fabs(product) / sqrt(sizes[0] * sizes[1]), 1)) * 180 / PI;
    return sqrt(squares) > thresholds.distance_m + 1e-12 || angle_deg > thresholds.angle_deg + 1e-5;
}

MovementKind movement_before(PoseSeries poses, size_t sample, MovementThresholds thresholds) {
    assert(sample < poses.count);
    if (sample == 0 || !poses.samples[sample - 1].tracked || !poses.samples[sample].tracked)
        return MOVEMENT_UNTRACKED;
    return moved(&poses.samples[sample - 1], &poses.samples[sample], thresholds) ? MOVEMENT_MOVING
                                                                                 : MOVEMENT_STILL;
}

MovementTimes movement_times(PoseSeries poses, MovementThresholds thresholds) {
    MovementTimes times = {0};
    for (size_t i = 1; i < poses.count; i++) {
        MovementKind kind = movement_before(poses, i, thresholds);
        double length_s = poses.samples[i].t_s - poses.samples[i - 1].t_s;
        times.tracked_s += kind != MOVEMENT_UNTRACKED ? length_s : 0;
        times.moving_s += kind == MOVEMENT_MOVING ? length_s : 0;
    }
    return times;
}
