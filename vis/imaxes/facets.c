#include "vis/imaxes/facets.h"

#include <assert.h>
#include <math.h>

ImaxesFacet imaxes_facet_of_axis(const AxisSegment *segments, size_t axis) {
    AxisSegment segment = segments[axis];
    return (ImaxesFacet){.dimensions = 1,
                         .axes = {axis},
                         .origin = segment.start,
                         .spans = {axis_segment_span(segment)},
                         .centre = axis_segment_at(segment, 0.5F)};
}

/* Each axis gives the coordinate along itself, so a cell of a matrix lies level with one axis and
 * above the other, and skews as they do. */
ImaxesFacet imaxes_facet_of(const AxisSegment *segments, const size_t *axes, size_t dimensions) {
    assert(dimensions >= 1 && dimensions <= 3);
    if (dimensions == 1)
        return imaxes_facet_of_axis(segments, axes[0]);
    ImaxesFacet facet = {.dimensions = dimensions};
    for (size_t i = 0; i < dimensions; i++) {
        size_t rank = 0;
        for (size_t other = 0; other < dimensions; other++)
            rank += axes[other] < axes[i];
        facet.axes[rank] = axes[i];
    }
    Vec3 starts[3] = {0};
    mat3s basis = {0};
    for (size_t i = 0; i < dimensions; i++) {
        starts[i] = segments[facet.axes[i]].start;
        basis.col[i] = facet.spans[i] = axis_segment_span(segments[facet.axes[i]]);
    }
    if (dimensions == 2) {
        starts[2] = glms_vec3_center(starts[0], starts[1]);
        basis.col[2] = glms_vec3_crossn(basis.col[0], basis.col[1]);
    }
    facet.origin = starts[0];
    mat3s inverse = fabsf(glms_mat3_det(basis)) > 1e-9F ? glms_mat3_inv(basis) : (mat3s){0};
    for (size_t i = 1; i < 3; i++)
        facet.origin = along(facet.origin, basis.col[i],
                             glms_mat3_mulv(inverse, glms_vec3_sub(starts[i], starts[0])).raw[i]);
    facet.centre = imaxes_facet_point(&facet, xyz(0.5F, 0.5F, 0.5F));
    return facet;
}

Vec3 imaxes_facet_point(const ImaxesFacet *facet, Vec3 places) {
    Vec3 point = facet->origin;
    for (size_t i = 0; i < 3; i++)
        point = along(point, facet->spans[i], places.raw[i]);
    return point;
}

AxisSet imaxes_facet_axes(const ImaxesFacet *facet) {
    AxisSet axes = 0;
    for (size_t i = 0; i < facet->dimensions; i++)
        axes |= axis_bit(facet->axes[i]);
    return axes;
}

uint32_t imaxes_facet_code(const ImaxesFacet *facet) {
    uint32_t code = 0;
    for (size_t i = 0; i < facet->dimensions; i++)
        code = 100 * code + (uint32_t)facet->axes[i] + 1;
    return code;
}
