/* Thematic maps on terrain: the kind of dataset, and its tasks. See docs/techniques/terrain.md. */
#pragma once

#include "technique/source.h"
#include "technique/task.h"

extern const Source terrain_source;
extern const Task terrain_value_task, terrain_higher_task, terrain_mean_task;
