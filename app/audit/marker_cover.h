/* How much of a target its markers cover. The target is drawn from the participant's eyes,
 * enlarged, with and without the markers and the question. The share is that of the pixels inside
 * its outline that differ. */
#pragma once

#include "app/audit/scene.h"

/* Writes a share for each target: NAN for one that has no area, or is too wide for one picture.
 * Returns how many pictures it drew. The scene is left with its markers, and prepared. */
size_t marker_cover_measure(AuditScene *scene, const Target *const *targets, size_t count,
                            RenderTarget *picture, double *out_shares);
