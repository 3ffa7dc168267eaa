/* All that can change about a vis while it is shown: what gets logged. Names are string literals,
 * and stay the same and in the same order during a showing. */
#pragma once

#include "base/pose.h"
#include "data/stimulus.h"

enum { MOST_OBJECTS = 8, MOST_SCALARS = 8 };

typedef struct {
    const char *name;
    Pose pose;
} VisObject;

typedef struct {
    VisObject objects[MOST_OBJECTS];
    size_t object_count;
    Measure scalars[MOST_SCALARS];
    size_t scalar_count;
} VisState;
