/* A facet is the paper's word for one histogram, or one 2D or 3D scatterplot. In a scatterplot
 * matrix, each cell is a facet. This module works out where a facet lies, given its axes. */
#pragma once

#include "vis/imaxes/axis_segment.h"
#include "vis/imaxes/axis_set.h"

/* A row lies at the origin, plus each span times the row's place along that axis. */
typedef struct {
    size_t dimensions;
    size_t axes[3]; /* ascending */
    Vec3 origin, spans[3], centre;
} ImaxesFacet;

/* `axes` has one, two or three positions in `segments`, in any order. */
ImaxesFacet imaxes_facet_of(const AxisSegment *segments, const size_t *axes, size_t dimensions);
ImaxesFacet imaxes_facet_of_axis(const AxisSegment *segments, size_t axis);

/* The point in the world that has these places along the facet's axes. */
Vec3 imaxes_facet_point(const ImaxesFacet *facet, Vec3 places);

/* Empty for the facet of an axis on the shelf. */
AxisSet imaxes_facet_axes(const ImaxesFacet *facet);

/* The number by which the log knows it: two decimal digits for each axis, counting from 1. */
uint32_t imaxes_facet_code(const ImaxesFacet *facet);
