/* What traces tell: when an object moved, and which view was in use. Samples go in one at a time,
 * in order, so a trace of any length takes no room. Start each tally from `{0}`. */
#pragma once

#include "base/text.h"

typedef struct {
    double t_s;
    double position[3], orientation[4];
    bool tracked;
} PoseSample;

typedef struct {
    double distance_m; /* further than this between two samples is movement */
    double angle_deg;
} MovementThresholds;

#define USUAL_THRESHOLDS ((MovementThresholds){0.01, 5})

typedef enum { INTERVAL_UNTRACKED, INTERVAL_STILL, INTERVAL_MOVING } Interval;

typedef struct {
    PoseSample last;
    double tracked_s, moving_s;
} MovementTally;

/* Returns what the interval that ends at this sample was. It is tracked if both its ends are. */
Interval movement_add(MovementTally *tally, PoseSample sample, MovementThresholds thresholds);

/* Of tracked time, from 0 to 1; NAN if nothing was tracked. */
double movement_share(const MovementTally *tally);

/* Each sample of a state holds until the next. */
typedef struct {
    Names labels;
    double *seconds; /* for each label */
    Text sequence;   /* such as "prism > bars" */
    size_t changes;
    size_t last;
    double last_s;
} LabelTally;

void labels_add(LabelTally *tally, double t_s, const char *label, Arena *arena);

/* NAN if there were no samples. */
double labels_seconds(const LabelTally *tally, const char *label);

/* Bins of 10 degrees from 0 to 90; the first also has what leans forwards. */
enum { TILT_BINS = 9 };

typedef struct {
    bool started;
    double last_s, last_deg;
    double total_s, above_45_s, degree_seconds, bins_s[TILT_BINS];
} TiltTally;

void tilt_add(TiltTally *tally, double t_s, double tilt_deg);
