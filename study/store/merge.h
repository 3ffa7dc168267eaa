/* Joins the databases of several stations, which may have different formats. */
#pragma once

#include "base/text.h"
#include "study/store/database.h"
#include "technique/technique.h"

typedef struct {
    size_t added, updated, unchanged; /* participants */
    size_t withdrawn;                 /* of those updated */
    Names notes;                      /* sentences about whatever was changed or left out */
} MergeSummary;

/* Adds the contents of the files to `into`. If any of them conflict, nothing is added. A
 * participant who is there already is replaced only by a copy in which they have got further. An
 * exclusion or a withdrawal on either side holds. */
bool merge_files(Database *into, Names paths, Techniques techniques, Arena *arena,
                 MergeSummary *out_summary, Error *error);
