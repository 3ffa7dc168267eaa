/* Leaves out the areas that a protocol's `exclude` lists. It comes before area_ids.h, so that a
 * user can leave out what that would refuse. */
#pragma once

#include "data/geo/features.h"

/* Each pattern is an id or a name, or the start of ids followed by a *. It must fit some area. */
bool features_exclude(Features *features, Names patterns, TableNotes notes, Error *error);
