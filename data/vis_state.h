/* All that can change about a vis while it is shown: what gets logged. Names must last as long
 * as the vis. Objects and scalars may come and go during a showing. */
#pragma once

#include "base/pose.h"

#include <assert.h>
#include <math.h>
#include <stddef.h>
#include <string.h>

enum { MOST_OBJECTS = 48, MOST_SCALARS = 320 };

typedef struct {
    const char *name;
    Pose pose;
} VisObject;

typedef struct {
    const char *name;
    double value;      /* NAN for none */
    const char *label; /* what the value stands for, or NULL; it must last as long as the vis */
} VisScalar;

typedef struct {
    VisObject objects[MOST_OBJECTS];
    size_t object_count;
    VisScalar scalars[MOST_SCALARS];
    size_t scalar_count;
} VisState;

static inline void vis_state_add(VisState *state, VisScalar scalar) {
    assert(state->scalar_count < MOST_SCALARS);
    state->scalars[state->scalar_count++] = scalar;
}

/* NAN and no label if the state has none of that name. */
static inline VisScalar vis_state_scalar(const VisState *state, const char *name) {
    for (size_t i = 0; i < state->scalar_count; i++)
        if (strcmp(state->scalars[i].name, name) == 0)
            return state->scalars[i];
    return (VisScalar){name, NAN, NULL};
}

/* NULL if the state has none of that name. */
static inline const Pose *vis_state_object(const VisState *state, const char *name) {
    for (size_t i = 0; i < state->object_count; i++)
        if (strcmp(state->objects[i].name, name) == 0)
            return &state->objects[i].pose;
    return NULL;
}
