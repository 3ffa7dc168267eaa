#include "analysis/traces/movement.h"

#include "base/maths.h"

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

Interval movement_add(MovementTally *tally, PoseSample sample, MovementThresholds thresholds) {
    Interval interval = INTERVAL_UNTRACKED;
    if (tally->last.tracked && sample.tracked) {
        interval = moved(&tally->last, &sample, thresholds) ? INTERVAL_MOVING : INTERVAL_STILL;
        tally->tracked_s += sample.t_s - tally->last.t_s;
        tally->moving_s += interval == INTERVAL_MOVING ? sample.t_s - tally->last.t_s : 0;
    }
    tally->last = sample;
    return interval;
}

double movement_share(const MovementTally *tally) {
    return tally->tracked_s > 0 ? tally->moving_s / tally->tracked_s : NAN;
}

void labels_add(LabelTally *tally, double t_s, const char *label, Arena *arena) {
    bool first = tally->labels.count == 0;
    size_t index = names_find(tally->labels, label);
    if (index == NOT_FOUND) {
        index = tally->labels.count;
        names_add(&tally->labels, arena, text_copy(arena, label));
        tally->seconds = arena_reserve(arena, tally->seconds, index + 1, sizeof(double));
        tally->seconds[index] = 0;
    }
    if (first)
        tally->sequence = text_start(arena);
    else
        tally->seconds[tally->last] += t_s - tally->last_s;
    if (first || index != tally->last) {
        text_add(&tally->sequence, "%s%s", first ? "" : " > ", label);
        tally->changes += !first;
    }
    tally->last = index;
    tally->last_s = t_s;
}

double labels_seconds(const LabelTally *tally, const char *label) {
    size_t index = names_find(tally->labels, label);
    return index != NOT_FOUND ? tally->seconds[index] : tally->labels.count > 0 ? 0 : NAN;
}

void tilt_add(TiltTally *tally, double t_s, double tilt_deg) {
    double held_s = tally->started ? t_s - tally->last_s : 0;
    tally->total_s += held_s;
    tally->degree_seconds += held_s * tally->last_deg;
    /* A map that is left at its starting 45 degrees is not above them, whatever the rounding. */
    tally->above_45_s += tally->last_deg > 45.01 ? held_s : 0;
    tally->bins_s[(int)fmin(fmax((tally->last_deg + 0.01) / 10, 0), TILT_BINS - 1)] += held_s;
    tally->started = true;
    tally->last_s = t_s;
    tally->last_deg = tilt_deg;
}
