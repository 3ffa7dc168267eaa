/* The table `areas`, which has a row for each polygon of a dataset. The dataset's table has the
 * values that were read. A task that rearranges or marks them adds such a table to its stimulus. */
#pragma once

#include "technique/stimulus.h"

/* The table's columns. They point into it. */
typedef struct {
    size_t count;
    double *values;  /* from 0 to 100 */
    double *targets; /* 1 for an area that the task is about, else 0 */
    double *letters; /* 1 for a target that is also labelled with a letter, else 0 */
} AreaTable;

/* Gives a dataset its polygons and their table. The values are copied. */
void dataset_set_areas(Dataset *dataset, Areas areas, const double *values, Arena *arena);

/* Adds a copy of the dataset's table, for a task to change. */
AreaTable stimulus_add_areas(Stimulus *stimulus, Arena *arena);

/* These have no rows if the dataset has no polygons. */
AreaTable dataset_areas(const Dataset *dataset);
AreaTable stimulus_areas(const Stimulus *stimulus);

/* The tables but for `areas`, which the store keeps row by row so that SQL can join it. */
DataTables tables_without_areas(const DataTables *tables, const Dataset *dataset, Arena *arena);
