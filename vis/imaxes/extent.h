/* Where a workspace lies, for placing the question and for `audit`. */
#pragma once

#include "technique/targets.h"
#include "vis/imaxes/workspace.h"

/* As Vis.top_point. If there is a shelf, the question leaves room above it to build in. */
Vec3 imaxes_top_point(const ImaxesWorkspace *workspace);

/* The axes that stand in the room or on the shelf. A row's place is data, so no row is listed. */
void imaxes_list_targets(const ImaxesWorkspace *workspace, Targets *targets);
