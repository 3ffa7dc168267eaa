/* What the pointing hand's beam is on: a miniature, a switch, a site, or else a wedge. */
#pragma once

#include "vis/wedges/steering.h"

#define IDLE_BEAM_M 2.5F

/* Sets those, the beam's length and the focus. */
void beam_point(Steering *steering, Grove *grove, const SiteChart *chart, OutputFrame *output);

/* Where a ray crosses a miniature as the hand sees it: x and y in its radii, z along the ray. */
bool beam_crosses(const Grove *grove, size_t world, Pose ray, Vec3 *out_hit);
