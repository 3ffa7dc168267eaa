/* What any test should say about its rows. */
#pragma once

#include "analysis/models/sample.h"
#include "analysis/result.h"

/* Levels that may be one level spelt in two ways, such as Zürich and ZÜRICH, or 1 and 01. */
void sample_note_similar_levels(const ModelSample *sample, Arena *arena, cJSON *result);

/* Warns if the formula has no `| id`, and some person has several rows. */
void sample_note_repeated_people(const ModelSample *sample, Arena *arena, cJSON *result);

/* Names the ids that are in `frame`, the sample's source, and lost every row to missing values. */
void sample_note_lost_ids(const ModelSample *sample, const DataFrame *frame, Arena *arena,
                          cJSON *result);
