/* Which rows each axis hides, and where it puts the rest: a small description, which the shaders
 * apply to the columns. The structs mirror shaders/imaxes/rows.glsl.
 *
 * A plot shows the rows that all of its own axes keep. Bounds also reach every plot that is linked
 * to it, however indirectly. There, a row must be kept by one bounded axis of each column, so two
 * queries on the same column add up, as in figure 15 of Cordeil et al. 2017. */
#pragma once

#include "vis/imaxes/workspace.h"

/* Values are shares of the column's domain. */
typedef struct {
    uint32_t first_cell, bins, drops_missing;
    float missing_place;
    float offset, gain; /* from a value to a place */
    float kept_low, kept_high;
    float bins_low, bins_high, first_place, last_place;
} Mapping;

/* A row that every axis of `all_of` drops is hidden at each of `hides`. */
typedef struct {
    AxisSet all_of, hides;
    uint32_t padding[2];
} Clause;

typedef struct {
    uint32_t rows, clause_count;
    AxisSet bounded, histograms;
    Mapping mappings[MAX_STICKS];
    Clause clauses[2 * MAX_AXES];
} Sieve;

void sieve_make(const Workspace *workspace, Sieve *out_sieve);

/* What the shaders work out for every row, for the one at a position in the drawing order. */
AxisSet sieve_hidden(const Sieve *sieve, const Cells *cells, size_t position);
Vec3 sieve_point(const Sieve *sieve, const Cells *cells, const Facet *facet, size_t position);
