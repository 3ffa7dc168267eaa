/* The areas that a question is about, for the audit. */
#pragma once

#include "technique/targets.h"

/* A map vis's `list_targets`. An area is a target once in each map that is shown. */
void map_scene_list_targets(const void *self, Targets *targets);
