/* What the tests on ranks share. They follow R's stats package. */
#pragma once

#include "analysis/groups.h"
#include "analysis/result.h"

/* Replaces values by their ranks, from 1. Tied values get the mean of their ranks. Returns the sum
 * of t^3 - t over the runs of t tied values. Only equal values tie: groups.h and ties.h allow for
 * rounding. */
double ranks_replace(double *values, size_t count, Arena *arena);

/* Adds `chi2`, `df` and `p` for a comparison of this many groups. */
void ranks_put_chi2(cJSON *result, double chi2, size_t groups);

/* The ranks of the sizes of the differences that are not 0. */
typedef struct {
    size_t count;
    double positive_sum;
    double ties; /* as ranks_replace gives them */
    double
        rank_biserial; /* the positive differences' share of the ranks, less the negative ones' */
} SignedRanks;

SignedRanks ranks_signed(Numbers differences, Arena *arena);
