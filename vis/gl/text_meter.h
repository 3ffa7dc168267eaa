/* Measures the texts that are added to sketches, as a viewer would see them. `doctor` and `audit`
 * switch on the meter of their Graphics. */
#pragma once

#include "base/arena.h"
#include "base/pose.h"

typedef struct {
    const char *excerpt; /* how the text begins */
    Vec3 corners[4];     /* in the frame that `viewer` was in */
    float em_deg;
    bool incidental; /* no task needs it */
} MeasuredText;

typedef struct {
    bool on;
    Vec3 viewer;
    float smallest_em_deg; /* so far */
    Arena *arena;          /* if this is set, every text is also kept */
    MeasuredText *texts;
    size_t count;
} TextMeter;
