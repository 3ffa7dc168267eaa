/* Describes which rows each axis hides, and where it puts the rest. The description is small, and
 * the shaders apply it to every row. The structs mirror shaders/imaxes/rows.glsl.
 *
 * A plot shows the rows that all of its axes keep. An axis's bounds also apply to every plot that
 * is linked to it, however indirectly. There, a row must be kept by at least one bounded axis of
 * each column, so two filters on the same column add up, as in figure 15 of Cordeil et al. 2017. */
#pragma once

#include "vis/imaxes/workspace.h"

/* One axis. Values are shares of the column's domain. */
typedef struct {
    uint32_t first_share; /* where its column starts in ImaxesTable.shares */
    uint32_t bins, drops_missing;
    float missing_place;
    float offset, gain; /* from a value to a place */
    float kept_low, kept_high;
    float bins_low, bins_high, first_place, last_place;
} AxisMapping;

/* A row that every axis of `all_of` drops is hidden at each of `hides`. */
typedef struct {
    AxisSet all_of, hides;
    uint32_t padding[2];
} FilterClause;

typedef struct {
    uint32_t rows, clause_count;
    AxisSet bounded, histograms;
    AxisMapping mappings[MAX_AXES_WITH_SHELF];
    FilterClause clauses[2 * MAX_AXES];
} RowFilter;

void imaxes_row_filter_update(const ImaxesWorkspace *workspace, RowFilter *out_filter);

/* These two work out for one row what the shaders do for all: the axes at which it is hidden, and
 * its point in a facet. `position` is in the drawing order. */
AxisSet imaxes_row_hidden_at(const RowFilter *filter, const ImaxesTable *table, size_t position);
Vec3 imaxes_row_point(const RowFilter *filter, const ImaxesTable *table, const ImaxesFacet *facet,
                      size_t position);
