/* What a protocol's `datasets` hold. A map has areas with one base value each, transformed and
 * scaled to run from 0 to 100. The other kinds, which study/source.h lists, have parts. */
#pragma once

#include "data/join.h"
#include "data/parts.h"
#include "data/settings.h"

#define VALUE_MAX 100.0

typedef enum { TRANSFORM_NONE, TRANSFORM_SQRT, TRANSFORM_FOURTH_ROOT, TRANSFORM_LOG } Transform;

typedef struct {
    Names files;
    FeaturesDesc features; /* but for its path, name and column */
    Names name_attributes; /* none, one for all files, or one for each */
    ValuesDesc values;
    Names exclude;     /* ids; a final * stands for any ending */
    bool drop_missing; /* leave out areas without a value, instead of failing */
    bool per_km2;      /* the values are counts, to be divided by the areas' sizes */
    Transform transform;
    bool generated; /* the values describe nothing real */
    const char *credit;
} DatasetDesc;

typedef struct Dataset {
    const char *kind; /* `areas`, or the name of its source; NULL if it failed to load */
    Areas areas;
    double *values;
    Names dropped; /* ids of the areas that had no value */
    bool generated;
    const char *credit; /* empty for a researcher's own data */
    Parts parts;
    Raster raster;
    Names notes; /* lines for `check`: what was read, skipped or filled in */
} Dataset;

/* On failure, `error->setting` is the dataset's key in a protocol that is at fault. */
bool dataset_load(const DatasetDesc *desc, Arena *arena, Dataset *out_dataset, Error *error);

/* Whether a vis or a task with these settings can use the dataset. */
bool dataset_suits(const Dataset *dataset, const Settings *settings, Error *error);

/* The data sets that come with the program; see data/sets/README.md. */
Names builtin_dataset_names(Arena *arena);
DatasetDesc builtin_dataset(size_t index, Arena *arena);
