/* What a MapScene logs in each frame, and how replay restores it. docs/techniques/maps.md lists the
 * objects and the scalars. These two are a Vis's `state` and `restore`. */
#pragma once

#include "technique/vis_state.h"

void map_scene_log(const void *self, VisState *out_state);
void map_scene_restore(void *self, const VisState *state);
