/* The mean of each group, with its 95% confidence interval. */
#pragma once

#include "analysis/groups.h"
#include "analysis/result.h"
#include "base/maths.h"

typedef struct {
    const char *name;
    size_t count;
    double mean, sd, cv;
    Range interval; /* NAN for a single value */
} GroupMean;

typedef struct {
    GroupMean *items;
    size_t count;
    const char *interval_kind; /* "t", "within-subject" for paired groups, "bootstrap" or "bca" */
} GroupMeans;

GroupMeans group_means(const Groups *groups, bool bootstrap, Arena *arena);
GroupMeans group_means_bca(const Groups *groups, Arena *arena);

/* Adds a row for each group to a table. */
void group_means_tabulate(GroupMeans means, cJSON *table);
