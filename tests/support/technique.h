/* Datasets and settings for tests. */
#pragma once

#include "support/data.h"
#include "technique/area_table.h"
#include "technique/technique.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* A copy with some settings changed. `words` has names and values in turn, and ends with NULL. */
Settings settings_with(Settings settings, const char *const *words);

Dataset dataset_of(MapDataDesc desc);
Dataset dataset_named(const char *bundled);
