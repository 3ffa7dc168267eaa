/* Finds what a hand would take if its trigger were pulled now: what it touches, or else what it
 * points at. */
#pragma once

#include "base/input.h"
#include "vis/imaxes/workspace.h"

/* A hand as a point, or as a ray. */
typedef struct {
    Vec3 from, direction; /* a point's direction is zero */
    bool is_ray;
} HandProbe;

HandProbe imaxes_probe_of(const HandInput *hand, bool is_ray);

/* The place along a segment, which may be beyond its ends, that is nearest to the probe. */
float imaxes_probe_place(HandProbe probe, AxisSegment segment);

/* The point of a segment that is nearest to the probe. */
Vec3 imaxes_probe_nearest_on(HandProbe probe, AxisSegment segment);

/* How far a point is from the probe, or from the line of its ray. */
float imaxes_probe_offset_m(HandProbe probe, Vec3 point);

/* The same in units of the hand's reach, so that under 1 is near enough to take. */
float imaxes_probe_distance(HandProbe probe, Vec3 point);

typedef enum {
    HAND_ON_NOTHING,
    HAND_ON_HANDLE,
    HAND_ON_AXIS,
    HAND_ON_SHELF, /* on one of its axes */
    HAND_ON_PLOT,
    HAND_ON_CARD, /* one to which a column is bound, so that a click would clear it */
} HandTargetKind;

typedef struct {
    HandTargetKind kind;
    size_t axis; /* for a handle, an axis or the shelf */
    AxisHandle handle;
    MarkBinding card;
    AxisSet axes; /* that would move with the hand */
    Vec3 point;
    bool by_ray;
    size_t near_axis; /* the axis whose handles should come out, or NOT_FOUND */
} HandTarget;

typedef struct {
    bool moving, handles;
} AllowedActions;

/* The card that a hand is at or points at, or BINDING_COUNT for none. */
MarkBinding imaxes_probe_card(HandProbe probe, const ImaxesBindings *bindings, Vec3 *out_point);

/* `near_axis` is that of the frame before. */
HandTarget imaxes_hand_target_find(const ImaxesWorkspace *workspace, const HandInput *hand,
                                   AllowedActions allowed, size_t near_axis);
