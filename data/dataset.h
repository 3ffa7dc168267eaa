/* A map's areas with one base value each, transformed and scaled to run from 0 to 100. */
#pragma once

#include "data/join.h"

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

typedef struct {
    Areas areas;
    double *values;
    Names dropped; /* ids of the areas that had no value */
    bool generated;
    const char *credit; /* empty for a researcher's own data */
} Dataset;

/* On failure, `error->setting` is the dataset's key in a protocol that is at fault. */
bool dataset_load(const DatasetDesc *desc, Arena *arena, Dataset *out_dataset, Error *error);

/* The data sets that come with the program; see data/sets/README.md. */
Names builtin_dataset_names(Arena *arena);
DatasetDesc builtin_dataset(size_t index, Arena *arena);
