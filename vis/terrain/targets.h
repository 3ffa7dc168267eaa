/* The zones that a question is about, for the audit. */
#pragma once

#include "technique/targets.h"
#include "vis/terrain/model.h"

void terrain_list_targets(const TerrainModel *model, Targets *targets);
