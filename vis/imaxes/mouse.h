/* A mouse cannot twist or feel depth. These make up for that. */
#pragma once

#include "vis/imaxes/workspace.h"

/* Turns a pose about its own centre: clockwise as the head sees it, and with its top away. */
void mouse_turn(Pose *pose, Pose head, float clockwise_deg, float away_deg);

/* Slides an axis along the line of sight, to the depth of an end that it seems to touch. */
void mouse_match_depth(Workspace *workspace, size_t axis, Vec3 eye);

/* Makes an axis that is nearly upright, level or straight ahead exactly so. */
void mouse_square(Workspace *workspace, size_t axis);
