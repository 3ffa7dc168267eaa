/* What two hands, or a mouse, do to a workspace. */
#pragma once

#include "vis/imaxes/reach.h"
#include "vis/interact/grab.h"

enum { MAX_THROWN = MAX_AXES };

typedef struct {
    HandInput input;
    Reach reach; /* what it holds, or else would take */
    bool holding;
    Grab grab;
    Grabbable carried;
    Pose in_carried[MAX_AXES];
    Vec3 taken_at; /* where `carried` was */
    float slip;    /* from the hand to its handle, along the axis */
    Vec3 last, velocity;
    bool tracked; /* in the frame before */
} Grip;

/* An axis that is no more, in its last half second. */
typedef struct {
    Stick stick;
    Vec3 velocity;
    float left; /* from 1 down to 0 */
} Thrown;

typedef struct {
    Allowed allowed;
    bool snaps;
    float throw_m_per_s;
    Grip grips[HAND_COUNT];
    Thrown thrown[MAX_THROWN];
    int64_t last_ns;
} Handling;

void handling_start(Handling *handling, const Settings *settings);

/* Leaves the workspace parsed. */
void handling_update(Handling *handling, Workspace *workspace, const InputFrame *input,
                     OutputFrame *output);

/* How far what it holds has moved since it was taken. */
Vec3 grip_travel(const Grip *grip);
