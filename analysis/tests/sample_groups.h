/* The groups that a formula such as "y ~ a | id" makes of a sample, for the tests that compare
 * groups. */
#pragma once

#include "analysis/groups.h"
#include "analysis/models/sample.h"
#include "analysis/result.h"

Groups sample_groups(const ModelSample *sample, Arena *arena);

/* Without the ids that lack a group. A note in `result` names them. */
Groups sample_paired_groups(const ModelSample *sample, Arena *arena, cJSON *result);

/* Whether some id is in two groups. */
bool groups_share_ids(const Groups *groups);

/* Names the ids that a paired comparison of two groups leaves out, for being in only one of them.
 */
void groups_note_unpaired_ids(const Groups *groups, Arena *arena, cJSON *result);

/* Fails, saying why, unless there are from 2 to 200 groups, none of them empty. */
bool groups_can_be_compared(const Groups *groups, const ModelSample *sample, Error *error);
