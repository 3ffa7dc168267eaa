/* Joins the databases of several stations, which may have different formats. */
#pragma once

#include "study/store/database.h"
#include "study/store/merge_summary.h"
#include "technique/technique.h"

/* Adds the contents of the files to `into`. If any of them conflict, nothing is added. A
 * participant who is there already is replaced only by a copy in which they have got further. An
 * exclusion or a withdrawal on either side holds. */
bool merge_files(Database *into, Names paths, Techniques techniques, Arena *arena,
                 MergeSummary *out_summary, Error *error);
