/* The board that stands behind a terrain: its legend, and its statistics with a pie chart and a
 * box plot. */
#pragma once

#include "vis/terrain/model.h"

extern const char *const board_phrases[];

/* In the room: the middle of its top edge, and what takes the unit circle to its pie chart. */
Vec3 board_top(const TerrainModel *model);
mat4s board_pie(const TerrainModel *model);

bool board_faces(const TerrainModel *model, Vec3 viewer);

/* All but the pie chart. From behind it is blank. */
void board_sketch(const TerrainModel *model, Vec3 viewer, Sketch *sketch);
