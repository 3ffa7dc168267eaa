/* Numbers sorted into groups, such as the times of each condition. If each row also has an id, such
 * as its participant, a group holds one mean for each id, in the order of the ids. */
#pragma once

#include "analysis/grouping.h"

typedef struct {
    double *values;
    size_t count;
} Numbers;

typedef struct {
    Names names;
    Numbers *of;  /* each group's */
    size_t **ids; /* of each group's values, as positions in `id_names`; NULL without ids */
    double scale; /* for telling ties among the values: see ties.h */
    bool paired;  /* there are ids, and every group has the same ones */
    Names id_names;
    Names incomplete_ids; /* those that have no row in some group */
} Groups;

/* `ids` may be NULL. With `complete_only`, the incomplete ids are left out of every group. */
Groups groups_make(const double *values, size_t rows, Grouping levels, const Grouping *ids,
                   bool complete_only, Arena *arena);

/* Without ids, and with the values exactly as they are. groups_make sorts them to restore ties,
 * which only ranks need. */
Groups groups_split(const double *values, size_t rows, Grouping levels, Arena *arena);

/* As groups_make, from columns, without the rows that lack a cell. There is one group, "all", if
 * `factor` is NULL, and none if no row is left. `id` may be NULL. */
Groups groups_of_columns(const double *values, size_t rows, const DataFrameColumn *factor,
                         const DataFrameColumn *id, Arena *arena);

/* Group a less group b, for each id that is in both. Differences whose sizes are equal but for
 * rounding are made equal in size, or 0. */
Numbers groups_differences(const Groups *groups, size_t a, size_t b, Arena *arena);

double numbers_mean(Numbers numbers);

/* The sample standard deviation; NAN for fewer than two. */
double numbers_sd(Numbers numbers);
