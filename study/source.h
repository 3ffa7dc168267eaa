/* A kind of dataset other than a map, chosen by `kind` in a protocol. To add one, write its loader
 * and list it in source.c. */
#pragma once

#include "data/dataset.h"

typedef struct {
    Schema schema;
    /* Fills in a zeroed dataset, but for its kind. On failure it blames a setting. */
    bool (*load)(const Settings *settings, Arena *arena, Dataset *dataset, Error *error);
} Source;

Names source_names(Arena *arena);
const Source *source_at(size_t index);
bool source_load(const Source *source, const Settings *settings, Arena *arena, Dataset *out_dataset,
                 Error *error);
