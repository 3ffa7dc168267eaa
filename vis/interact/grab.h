/* Clutched grabbing: from a trigger's press to its release, an object keeps its place relative to
 * the hand. A mouse drags it without turning it, and turns it about its own centre. */
#pragma once

#include "base/input.h"
#include "technique/settings.h"

typedef struct {
    Pose pose;
    Vec3 low, high; /* the corners of its bounds, in its own frame */
} Grabbable;

/* How far a pose's forward ray passes from the bounds. A hundredth of its angle to their centre is
 * added, which decides between two objects that it passes through. */
float grabbable_angle_deg(const Grabbable *object, Pose ray);

typedef struct {
    bool holding, latched;
    size_t object;
    Pose in_hand;
    float depth_m; /* a mouse's: how far along its ray the object was taken */
} Hold;

/* Start from `{0}`. */
typedef struct {
    Hold holds[HAND_COUNT];
} Grab;

/* A press takes the object that the hand is in, or else the one that it points most nearly at. */
void grab_update(Grab *grab, Grabbable *objects, size_t count, const InputFrame *input,
                 OutputFrame *output);

/* Call after moving or replacing a held object: it is taken again where it now is. */
void grab_relatch(Grab *grab);

bool grab_holds(const Grab *grab, size_t object);

/* Where the settings `distance_m`, `below_eyes_m` and `tilt_deg` put an object. */
Pose grab_start_pose(const Settings *settings, Pose anchor);
