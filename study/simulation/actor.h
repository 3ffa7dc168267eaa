/* A simulated participant: looks at the screen, and gives the next input frame. */
#pragma once

#include "study/session.h"
#include "study/simulation/body.h"
#include "study/simulation/mind.h"

typedef struct {
    Mind mind;
    Body body;
    int64_t now_ns, period_ns;
    size_t showing;           /* of the screen that the plan is for */
    int64_t due_ns;           /* when to act on it */
    int actions;              /* taken on it so far */
    const Stimulus *stimulus; /* the latest */
} Actor;

/* The same protocol, seed and slot give the same behaviour. */
Actor actor_make(const Schedule *schedule, uint64_t seed, int64_t start_ns, double frame_rate_hz,
                 Arena *arena);

void actor_next_frame(Actor *actor, const Screen *screen, const VisState *vis,
                      InputFrame *out_input);
