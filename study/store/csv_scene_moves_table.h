/* scene_moves.csv: where each recentring put the scene. */
#pragma once

#include "study/store/csv_table_definition.h"

extern const CsvTable csv_scene_moves_table;
