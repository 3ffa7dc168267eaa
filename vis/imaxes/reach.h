/* What a hand would take if its trigger were pulled now: what it touches, or else points at. */
#pragma once

#include "vis/imaxes/sieve.h"

/* A hand as a point, or as a ray. */
typedef struct {
    Vec3 from, direction;
    bool is_ray;
} Probe;

Probe probe_of(const HandInput *hand, bool is_ray);

/* The place along a stick, which may be beyond its ends, that is nearest to the probe. */
float probe_place(Probe probe, Stick stick);

/* How far a point is from the probe. Under 1 is within reach. */
float probe_miss(Probe probe, Vec3 point);

typedef enum { REACH_NOTHING, REACH_HANDLE, REACH_AXIS, REACH_SHELF, REACH_PLOT } ReachKind;

typedef struct {
    ReachKind kind;
    size_t axis; /* of the first three */
    Handle handle;
    AxisSet axes; /* that would move */
    Vec3 point;
    bool by_ray;
    size_t near; /* the axis whose handles should come out, or NOT_FOUND */
} Reach;

typedef struct {
    bool moving, handles;
} Allowed;

/* `near` is that of the frame before. */
Reach reach_find(const Workspace *workspace, const HandInput *hand, Allowed allowed, size_t near);

/* The position in the drawing order of the row whose point or line a ray is on, or NOT_FOUND. */
size_t reach_row(const Workspace *workspace, const Sieve *sieve, Probe ray, Vec3 *out_point);
