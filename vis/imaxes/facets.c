#include "vis/imaxes/facets.h"

#include <math.h>
#include <string.h>

Facet facet_of_axis(const Stick *sticks, size_t axis) {
    Stick stick = sticks[axis];
    return (Facet){1, {axis}, stick.start, {stick_span(stick)}, stick_at(stick, 0.5F)};
}

/* Each axis gives the coordinate along itself, so a cell of a matrix lies level with one axis and
 * above the other, and skews as they do. */
Facet facet_of(const Stick *sticks, const size_t *axes, size_t dimensions) {
    if (dimensions == 1)
        return facet_of_axis(sticks, axes[0]);
    Facet facet = {dimensions};
    for (size_t i = 0; i < dimensions; i++) {
        size_t rank = 0;
        for (size_t other = 0; other < dimensions; other++)
            rank += axes[other] < axes[i];
        facet.axes[rank] = axes[i];
    }
    Vec3 starts[3] = {0};
    mat3s basis = {0};
    for (size_t i = 0; i < dimensions; i++) {
        starts[i] = sticks[facet.axes[i]].start;
        basis.col[i] = facet.spans[i] = stick_span(sticks[facet.axes[i]]);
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
    facet.centre = facet_point(&facet, xyz(0.5F, 0.5F, 0.5F));
    return facet;
}

Vec3 facet_point(const Facet *facet, Vec3 places) {
    Vec3 point = facet->origin;
    for (size_t i = 0; i < 3; i++)
        point = along(point, facet->spans[i], places.raw[i]);
    return point;
}

AxisSet facet_axes(const Facet *facet) {
    AxisSet axes = 0;
    for (size_t i = 0; i < facet->dimensions; i++)
        axes |= axis_bit(facet->axes[i]);
    return axes;
}

uint32_t facet_code(const Facet *facet) {
    uint32_t code = 0;
    for (size_t i = 0; i < facet->dimensions; i++)
        code = 100 * code + (uint32_t)facet->axes[i] + 1;
    return code;
}

/* An earlier plot may have it already, among the first `earlier` facets. */
static void add_facet(Plots *plots, Members *members, size_t earlier, Facet facet) {
    size_t index = 0;
    while (index < earlier && memcmp(plots->facets[index].axes, facet.axes, sizeof facet.axes) != 0)
        index++;
    if (index == earlier) {
        if (plots->facet_count == MAX_FACETS)
            return;
        plots->facets[index = plots->facet_count++] = facet;
    }
    members->items[members->count++] = (uint16_t)index;
}

static void add_facets(Plots *plots, size_t index, const Stick *sticks) {
    Symbol symbol = plots->symbols.items[index];
    Directions ways = symbol_directions(symbol, sticks);
    Members *members = &plots->members[index];
    size_t earlier = plots->facet_count;
    FOR_AXES(a, ways.sets[0]) {
        FOR_AXES(b, ways.sets[1]) {
            if (symbol.dimensions == 2)
                add_facet(plots, members, earlier, facet_of(sticks, (size_t[]){a, b}, 2));
            FOR_AXES(c, plots->facet_count < MAX_FACETS ? ways.sets[2] : 0) {
                add_facet(plots, members, earlier, facet_of(sticks, (size_t[]){a, b, c}, 3));
            }
        }
    }
}

void plots_find_facets(Plots *plots, const Stick *sticks, AxisSet present) {
    plots->lone = present;
    plots->facet_count = 0;
    for (size_t i = 0; i < plots->symbols.count; i++) {
        plots->members[i].count = 0;
        if (plots->symbols.items[i].dimensions > 1) {
            plots->lone &= ~plots->symbols.items[i].axes;
            add_facets(plots, i, sticks);
        }
    }
}

static AxisSet spread(const Plots *plots, AxisSet axes, size_t link_count) {
    for (AxisSet before = 0; before != axes;) {
        before = axes;
        for (const Symbol *own = plots->symbols.items;
             own < plots->symbols.items + plots->symbols.count; own++)
            axes |= own->dimensions > 1 && own->axes & axes ? own->axes : 0;
        for (const Link *link = plots->links; link < plots->links + link_count; link++) {
            AxisSet both = facet_axes(&link->ends[0]) | facet_axes(&link->ends[1]);
            axes |= both & axes ? both : 0;
        }
    }
    return axes;
}

AxisSet plots_joined(const Plots *plots, AxisSet axes) {
    return spread(plots, axes, 0);
}

AxisSet plots_linked(const Plots *plots, AxisSet axes) {
    return spread(plots, axes, plots->link_count);
}
