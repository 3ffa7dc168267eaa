#include "vis/imaxes/plots.h"

#include <assert.h>
#include <string.h>

_Static_assert(MAX_AXES == 11 + 11 + 10, "MAX_FACETS follows from this");

/* An earlier plot may have it already, among the first `earlier_count` facets. */
static void add_facet(ImaxesPlots *plots, PlotFacets *list, size_t earlier_count,
                      ImaxesFacet facet) {
    size_t index = 0;
    while (index < earlier_count &&
           memcmp(plots->facets[index].axes, facet.axes, sizeof facet.axes) != 0)
        index++;
    if (index == earlier_count) {
        if (plots->facet_count == MAX_FACETS) {
            plots->exceeded = plots->exceeded == LIMIT_NONE ? LIMIT_CELLS : plots->exceeded;
            return;
        }
        index = plots->facet_count++;
        plots->facets[index] = facet;
    }
    assert(list->count < MAX_FACETS);
    list->items[list->count++] = (uint16_t)index;
}

static void add_facets_of_symbol(ImaxesPlots *plots, size_t index, const AxisSegment *segments) {
    GrammarSymbol symbol = plots->symbols.items[index];
    SymbolDirections directions = imaxes_symbol_directions(symbol, segments);
    PlotFacets *list = &plots->facets_of[index];
    size_t earlier_count = plots->facet_count;
    FOR_AXES(a, directions.sets[0]) {
        FOR_AXES(b, directions.sets[1]) {
            if (symbol.dimensions == 2)
                add_facet(plots, list, earlier_count,
                          imaxes_facet_of(segments, (size_t[]){a, b}, 2));
            FOR_AXES(c, plots->exceeded != LIMIT_CELLS ? directions.sets[2] : 0) {
                add_facet(plots, list, earlier_count,
                          imaxes_facet_of(segments, (size_t[]){a, b, c}, 3));
            }
        }
    }
}

void imaxes_plots_find_facets(ImaxesPlots *plots, const AxisSegment *segments, AxisSet present) {
    plots->lone = present;
    plots->facet_count = 0;
    plots->exceeded = plots->symbols.overflowed ? LIMIT_PLOTS : LIMIT_NONE;
    for (size_t i = 0; i < plots->symbols.count; i++) {
        plots->facets_of[i].count = 0;
        if (plots->symbols.items[i].dimensions > 1) {
            plots->lone &= ~plots->symbols.items[i].axes;
            add_facets_of_symbol(plots, i, segments);
        }
    }
}

/* Through plots, and through the first `link_count` links. */
static AxisSet connected_axes(const ImaxesPlots *plots, AxisSet axes, size_t link_count) {
    for (AxisSet before = 0; before != axes;) {
        before = axes;
        for (size_t i = 0; i < plots->symbols.count; i++) {
            GrammarSymbol symbol = plots->symbols.items[i];
            axes |= symbol.dimensions > 1 && symbol.axes & axes ? symbol.axes : 0;
        }
        for (size_t i = 0; i < link_count; i++) {
            AxisSet both_ends = facet_link_axes(&plots->links[i]);
            axes |= both_ends & axes ? both_ends : 0;
        }
    }
    return axes;
}

AxisSet imaxes_plots_joined(const ImaxesPlots *plots, AxisSet axes) {
    return connected_axes(plots, axes, 0);
}

AxisSet imaxes_plots_linked(const ImaxesPlots *plots, AxisSet axes) {
    return connected_axes(plots, axes, plots->link_count);
}

const char *imaxes_limit_name(ImaxesLimit limit) {
    assert(limit != LIMIT_NONE);
    return limit == LIMIT_PLOTS ? "plots" : limit == LIMIT_CELLS ? "cells" : "links";
}

size_t imaxes_limit_size(ImaxesLimit limit) {
    assert(limit != LIMIT_NONE);
    return limit == LIMIT_PLOTS ? MAX_SYMBOLS : limit == LIMIT_CELLS ? MAX_FACETS : MAX_LINKS;
}
