/* Makes the features of a file into areas, each with an id of its own. Call features_exclude first,
 * so that a user can leave out what features_settle_ids would refuse. */
#pragma once

#include "data/geo/features.h"

/* Each pattern is an id or a name, or the start of ids followed by a *. It must fit some area. */
bool features_exclude(Features *features, Names patterns, TableNotes notes, Error *error);

/* An area without an id gets its name as one, if no other has that. Features that share an id
 * become one area, in the place of the first. That is an error if they seem to be different areas,
 * unless `merge_any` is set, and always if they have different values. */
bool features_settle_ids(Features *features, bool merge_any, TableNotes notes, Arena *arena,
                         Error *error);
