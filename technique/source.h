/* A source loads one kind of dataset, which a protocol chooses with `kind`. */
#pragma once

#include "technique/dataset.h"

typedef struct {
    Schema schema;
    /* Fills in a zeroed dataset, except for its kind. On failure it blames a setting. May be NULL
     * for a dataset that holds nothing. */
    bool (*load)(const Settings *settings, Arena *arena, Dataset *dataset, Error *error);
    bool is_default; /* it loads the datasets that have no `kind`; true of one source only */
} Source;

/* Checks the settings, and loads. `out_dataset` is left alone on failure. */
bool source_load(const Source *source, const Settings *settings, Arena *arena, Dataset *out_dataset,
                 Error *error);
