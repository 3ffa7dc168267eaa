/* Chooses the areas of a region.
 *
 * A *hole* is a group of unmarked areas that the region cuts off from the rest of their land, or
 * surrounds, or a single unmarked area that touches only the region. It would look marked. */
#pragma once

#include "vis/maps/study/map_task.h"

typedef struct {
    size_t *members;
    size_t count;
    size_t areas_in_holes;
} RegionAreas;

/* As many contiguous areas as the setting `areas` says, all of which the rules allow. If the rules
 * ask for a good shape, the region has no holes. */
bool choose_region(const TaskRequest *request, const TargetRules *rules, Arena *scratch,
                   RegionAreas *out_region, Error *error);
