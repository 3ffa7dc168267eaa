/* Copies participants from one file to another. A participant is known by their random key, so a
 * copy of someone is never confused with someone else who has the same ID. */
#pragma once

#include "study/store/merge_file.h"

/* After merge_versions. Someone whose ID is taken has a provisional one until merge_settle_names.
 */
void merge_participants(const FileMerge *merge);

/* After the last file. Two real participants with one ID are refused. A pilot or a simulated
 * participant gives way, and gets a number after their ID. */
void merge_settle_names(Database *into, MergeSummary *summary, Arena *arena);
