/* Chooses the two areas of a comparison. */
#pragma once

#include "vis/maps/study/map_task.h"

typedef struct {
    size_t a, b;
} AreaPair;

/* Two areas that the rules allow, at a distance in the setting `distance_deg`.
 *
 * Areas that lie close together tend to be small, so distance would be confounded with size. With
 * `match_sizes`, pairs are drawn so that at any distance, the geometric mean of the targets' sizes
 * is the median size of the map's allowed areas, as nearly as the pairs at that distance permit. */
bool choose_pair(const TaskRequest *request, const TargetRules *rules, bool match_sizes,
                 Arena *scratch, AreaPair *out_pair, Error *error);
