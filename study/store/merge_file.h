/* The state of merging one file into another, which the parts of a merge share. */
#pragma once

#include "study/store/merge_summary.h"
#include "study/store/row_copier.h"

typedef struct {
    Database *from, *into;
    DependentTables participant_tables; /* those of `into` */
    IdMap version_ids, dataset_ids;     /* what each id of `from` is in `into` */
    MergeSummary *summary;
    Arena *arena; /* the summary's */
} FileMerge;
