/* Everything about a vis that can change while it is shown. It is logged with the poses, and replay
 * hands it back. Objects and scalars may come and go, but their names and labels must last as long
 * as the vis. */
#pragma once

#include "technique/answer.h"

/* A part of the vis that can move. It is exported in poses.csv. */
typedef struct {
    const char *name;
    Pose pose;
} VisObject;

/* Any other number. It is exported in states.csv. */
typedef struct {
    const char *name;
    double value;      /* NAN for none */
    const char *label; /* what the value stands for, or NULL */
} VisScalar;

/* Start from `{.arena = arena}`. */
typedef struct {
    Arena *arena;
    VisObject *objects;
    size_t object_count;
    VisScalar *scalars;
    size_t scalar_count;
    Answer answer; /* what the participant has picked in the vis so far; it is not logged */
} VisState;

/* Empties it and keeps its room, so that filling it in every frame allocates nothing. */
void vis_state_clear(VisState *state);
void vis_state_add_object(VisState *state, const char *name, Pose pose);
void vis_state_add(VisState *state, VisScalar scalar);

/* NAN and no label if the state has none of that name. */
VisScalar vis_state_scalar(const VisState *state, const char *name);
/* NULL if the state has none of that name. */
const Pose *vis_state_object(const VisState *state, const char *name);
