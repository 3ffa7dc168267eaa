/* Chooses two zones to compare, by the settings `apart` and `difference`. */
#pragma once

#include "vis/terrain/study/target_search.h"

/* Zones that the participant has met are let in only as far as they are needed. */
bool terrain_pair_find(const TargetSearch *search, size_t out_pair[2]);

/* For fresh values: makes the pair differ as asked, with either zone as likely to be the higher. */
void terrain_pair_draw_values(TargetSearch *search, const size_t pair[2]);

/* In model units. */
double terrain_pair_distance(const TargetSearch *search, const size_t pair[2]);
