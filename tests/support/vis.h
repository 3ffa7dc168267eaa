/* A vis in front of a standing head, and a right hand to work it with. Needs no GL. */
#pragma once

#include "support/technique.h"
#include "vis/maps/maps.h"

typedef struct {
    const Vis *kind;
    void *self;
} Shown;

/* `settings` is a list of names and values that ends with NULL. */
Shown show(const Vis *kind, const Stimulus *stimulus, const char *const *settings);
#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* A dataset's own values, with no targets. */
Stimulus *stimulus_of(Dataset dataset);

VisState state_of(Shown vis);
VisScalar scalar_of(Shown vis, const char *name);

/* A frame in which nothing is pressed, and the hand is not tracked. */
InputFrame frame_with_head(Pose head);
Pose standing_head(void);
void update(Shown vis, InputFrame input);

/* Takes hold of an object of the vis's state at its centre, puts it at this pose and lets go. */
void carry(Shown vis, size_t object, Pose to, Pose head);
