/* What a merge has done. */
#pragma once

#include "base/text.h"

typedef struct {
    size_t added, updated, unchanged; /* participants */
    size_t withdrawn;                 /* of those updated */
    Names notes;                      /* sentences about whatever was changed or left out */
} MergeSummary;
