/* When an object moved, from the samples of its pose. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    double t_s;
    int64_t index; /* on the sampling grid, which all the objects of a trace share */
    double position[3], orientation[4];
    bool tracked;
} PoseSample;

/* One object's samples, in order. */
typedef struct {
    const char *name;
    PoseSample *samples;
    size_t count;
} PoseSeries;

typedef struct {
    double distance_m; /* further than this between two samples is movement */
    double angle_deg;
} MovementThresholds;

#define DEFAULT_MOVEMENT_THRESHOLDS ((MovementThresholds){.distance_m = 0.01, .angle_deg = 5})

typedef enum { MOVEMENT_UNTRACKED, MOVEMENT_STILL, MOVEMENT_MOVING } MovementKind;

/* What the object did between a sample and the one before it, which must both be tracked. */
MovementKind movement_before(PoseSeries poses, size_t sample, MovementThresholds thresholds);

typedef struct {
    double tracked_s, moving_s;
} MovementTimes;

MovementTimes movement_times(PoseSeries poses, MovementThresholds thresholds);
