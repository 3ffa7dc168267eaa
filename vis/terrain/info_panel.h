/* The panel that stands behind a terrain, with its legends on the left and its statistics on the
 * right. This says where the panel is, and adds it to a sketch. */
#pragma once

#include "vis/terrain/model.h"

/* The middle of its top edge, in the world. */
Vec3 terrain_panel_top(const TerrainModel *model);

/* Maps the unit circle to the panel's pie chart. */
mat4s terrain_pie_to_world(const TerrainModel *model);

bool terrain_panel_faces(const TerrainModel *model, Vec3 viewer);

/* Adds all but the pie chart. From behind, the panel is blank. */
void terrain_add_panel(const TerrainModel *model, Vec3 viewer, Sketch *sketch);
