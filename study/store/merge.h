/* Joins the files of several stations. */
#pragma once

#include "base/text.h"
#include "study/store/database.h"
#include "technique/technique.h"

typedef struct {
    size_t added, updated, unchanged; /* participants */
} MergeCounts;

/* Brings everything of the files into `into`, or on any clash, nothing. A participant who is
 * there already is replaced only by a copy that has gone further. An exclusion or a withdrawal on
 * either side holds. */
bool merge_files(Database *into, Names paths, Techniques techniques, MergeCounts *out_counts,
                 Error *error);
