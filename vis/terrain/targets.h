/* Where the zones that a question is about lie, for their pins and for the audit. */
#pragma once

#include "technique/targets.h"
#include "vis/terrain/model.h"

void terrain_list_targets(const TerrainModel *model, Targets *targets);

/* Where a zone's pin stands, in the model's frame: on its border, due north of the point inside it.
 * It reads every outline, so call it once for a stimulus. */
Vec3 terrain_pin_foot(const TerrainModel *model, size_t zone);
