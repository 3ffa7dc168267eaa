/* A mouse cannot place an axis exactly in depth or angle, so these two help it to join axes. */
#pragma once

#include "vis/imaxes/workspace.h"

/* Slides an axis along the line of sight, to the depth of an end that it seems to touch. */
void imaxes_mouse_match_depth(ImaxesWorkspace *workspace, size_t axis, Vec3 eye);

/* Makes an axis that is nearly upright, level or straight ahead exactly so. */
void imaxes_mouse_straighten(ImaxesWorkspace *workspace, size_t axis);
