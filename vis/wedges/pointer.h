/* The hand that points, and what its beam is on: a miniature, a switch, a site or a wedge. No GL.
 */
#pragma once

#include "vis/wedges/site_chart.h"

#define WEDGE_IDLE_BEAM_M 2.5F

typedef struct {
    Hand hand;       /* the last to have used its trigger or its stick */
    HandInput input; /* its aim is the beam, which a raised hand has on its underside */
    bool raised;     /* the controller points up, so that its stick flies */
    float beam_m;

    /* What the beam is on. */
    size_t miniature, table_switch; /* NOT_FOUND for none */
    bool on_table;
} WedgePointer;

WedgePointer wedge_pointer_start(void);

/* Takes this frame's input. While it is `busy`, the hand does not change, nor whether it is raised.
 */
void wedge_pointer_follow(WedgePointer *pointer, const InputFrame *input, UsedPresses used,
                          bool busy);

/* Finds what the beam is on. Also sets the pointed site and the focus. */
void wedge_pointer_find_target(WedgePointer *pointer, WorldSet *worlds, const SiteChart *chart,
                               OutputFrame *output);

/* Where a ray crosses a miniature as the hand sees it: x and y in its radii, z along the ray. */
bool miniature_hit(const WorldSet *worlds, size_t world, Pose ray, Vec3 *out_hit);
