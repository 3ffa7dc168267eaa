/* Makes the features of a file into areas, each with an id of its own. */
#pragma once

#include "data/geo/features.h"

/* An area without an id gets its name as one, if no other has that. Features that share an id
 * become one area, in the place of the first. That is an error if they seem to be different areas,
 * unless `merge_any` is set, and always if they have different values. */
bool features_settle_ids(Features *features, bool merge_any, TableNotes notes, Arena *arena,
                         Error *error);
