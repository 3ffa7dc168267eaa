#include "study/measures/movement_measures.h"

#include "base/input.h"

#include <math.h>

typedef enum { MOVER_HEAD, MOVER_HANDS, MOVER_VIS } MovingPart;

static MovingPart mover_of(const char *object) {
    if (text_equal(object, "head"))
        return MOVER_HEAD;
    return text_equal(object, "left") || text_equal(object, "right") ? MOVER_HANDS : MOVER_VIS;
}

/* The head is in every sample, so its samples divide the time since onset into intervals. */
static double interval_s(PoseSeries head, size_t sample) {
    return head.samples[sample].t_s - (sample > 0 ? head.samples[sample - 1].t_s : 0);
}

/* Raises the kind of each interval to what this object did in it. */
static void mark_intervals(PoseSeries head, PoseSeries object, MovementKind *kinds) {
    for (size_t i = 0, at = 0; i < object.count; i++) {
        while (at < head.count && head.samples[at].index < object.samples[i].index)
            at++;
        MovementKind kind = movement_before(object, i, DEFAULT_MOVEMENT_THRESHOLDS);
        if (at < head.count && head.samples[at].index == object.samples[i].index &&
            kind > kinds[at])
            kinds[at] = kind;
    }
}

/* An interval counts as tracked, or as moving, if it does for any of the mover's objects. */
static MovementTimes times_of(const LoggedTrace *trace, MovingPart mover) {
    Arena scratch = {0};
    PoseSeries head = logged_object(trace, "head");
    MovementKind *kinds = ARENA_NEW(&scratch, MovementKind, head.count);
    for (size_t i = 0; i < trace->object_count; i++)
        if (mover_of(trace->objects[i].name) == mover)
            mark_intervals(head, trace->objects[i], kinds);
    MovementTimes times = {0};
    for (size_t i = 0; i < head.count; i++) {
        times.tracked_s += kinds[i] != MOVEMENT_UNTRACKED ? interval_s(head, i) : 0;
        times.moving_s += kinds[i] == MOVEMENT_MOVING ? interval_s(head, i) : 0;
    }
    arena_clear(&scratch);
    return times;
}

static double moving_share(const LoggedTrace *trace, size_t mover) {
    MovementTimes times = times_of(trace, (MovingPart)mover);
    return times.moving_s / times.tracked_s;
}

static double head_tracked_share(const LoggedTrace *trace, size_t variant) {
    (void)variant;
    PoseSeries head = logged_object(trace, "head");
    return head.count > 0 ? times_of(trace, MOVER_HEAD).tracked_s / head.samples[head.count - 1].t_s
                          : NAN;
}

static double hand_tracked_share(const LoggedTrace *trace, size_t hand) {
    PoseSeries poses = logged_object(trace, hand_name((Hand)hand));
    if (poses.count == 0)
        return NAN;
    return movement_times(poses, DEFAULT_MOVEMENT_THRESHOLDS).tracked_s /
           poses.samples[poses.count - 1].t_s;
}

static double longest_interval_s(const LoggedTrace *trace, size_t variant) {
    (void)variant;
    PoseSeries head = logged_object(trace, "head");
    double longest_s = NAN;
    for (size_t i = 1; i < head.count; i++)
        longest_s = fmax(longest_s, interval_s(head, i));
    return longest_s;
}

const TrialMeasure movement_measures[] = {
    {.name = "head_moving_share",
     .unit = "0-1",
     .description =
         "Of its tracked time, how much the head moved: over 1 cm or 5 degrees between samples",
     .number = moving_share,
     .variant = MOVER_HEAD,
     .after = "log_error"},
    {.name = "hands_moving_share",
     .unit = "0-1",
     .description = "The same, for either hand",
     .number = moving_share,
     .variant = MOVER_HANDS,
     .after = "log_error"},
    {.name = "map_moving_share",
     .unit = "0-1",
     .description = "The same, for any movable part of the vis",
     .number = moving_share,
     .variant = MOVER_VIS,
     .after = "log_error"},
    {.name = "head_tracked_share",
     .unit = "0-1",
     .description = "The share of time in which the head was tracked",
     .number = head_tracked_share,
     .after = "log_error"},
    {.name = "longest_interval_s",
     .unit = "s",
     .description = "The longest time between two samples",
     .number = longest_interval_s,
     .after = "log_error"},
    {.name = "left_tracked_share",
     .unit = "0-1",
     .description = "The share of time in which the left hand was tracked",
     .number = hand_tracked_share,
     .variant = HAND_LEFT,
     .after = "answer_paused_s"},
    {.name = "right_tracked_share",
     .unit = "0-1",
     .description = "The same, for the right hand",
     .number = hand_tracked_share,
     .variant = HAND_RIGHT,
     .after = "answer_paused_s"},
    {0},
};

static const SummaryPart movers[] = {
    {"head_moving_share", "head"},
    {"hands_moving_share", "hands"},
    {"map_moving_share", "vis"},
    {0},
};

const MeasureSummary movement_summaries[] = {
    {.kind = SUMMARY_INTERVALS,
     .name = "movement",
     .caption = "Time spent moving, by over 1 cm or 5 degrees between samples, with 95% intervals.",
     .parts = movers,
     .scale = SUMMARY_PERCENT,
     .value_title = "Share of tracked time (%)"},
    {0},
};
