/* All that a set of axes forms: the grammar's symbols, their facets, and the links between facets.
 * Set `symbols`, and then call imaxes_plots_find_facets and imaxes_links_find (links.h). */
#pragma once

#include "vis/imaxes/facets.h"
#include "vis/imaxes/plot_grammar.h"

enum {
    MAX_FACETS = 11 * 11 * 10,                /* the largest matrix that MAX_AXES axes can form */
    MAX_LINKS = MAX_AXES * (MAX_AXES - 1) / 2 /* one for every pair of axes */
};

/* Each row has a line from its point in one facet to its point in the other. */
typedef struct {
    ImaxesFacet ends[2];
} FacetLink;

static inline AxisSet facet_link_axes(const FacetLink *link) {
    return imaxes_facet_axes(&link->ends[0]) | imaxes_facet_axes(&link->ends[1]);
}

/* The facets of one symbol, as positions in ImaxesPlots.facets. */
typedef struct {
    uint16_t items[MAX_FACETS];
    size_t count;
} PlotFacets;

/* Only plots that share axes or lie over each other can pass a limit. */
typedef enum { LIMIT_NONE, LIMIT_PLOTS, LIMIT_CELLS, LIMIT_LINKS } ImaxesLimit;

/* Start from `{0}`. */
typedef struct {
    GrammarSymbols symbols;
    AxisSet lone;                   /* the axes that are in no plot of two or three dimensions */
    ImaxesFacet facets[MAX_FACETS]; /* of those plots */
    size_t facet_count;
    PlotFacets facets_of[MAX_SYMBOLS]; /* plots that share axes can share facets too */
    FacetLink links[MAX_LINKS];
    size_t link_count;
    ImaxesLimit exceeded; /* the first limit that was passed, so that something is not shown */
} ImaxesPlots;

void imaxes_plots_find_facets(ImaxesPlots *plots, const AxisSegment *segments, AxisSet present);

/* `axes`, the axes of every plot that has one of them, those of every plot that has one of those,
 * and so on. */
AxisSet imaxes_plots_joined(const ImaxesPlots *plots, AxisSet axes);

/* The same, but it also follows links. */
AxisSet imaxes_plots_linked(const ImaxesPlots *plots, AxisSet axes);

/* What the limit counts: "plots", "cells" or "links". */
const char *imaxes_limit_name(ImaxesLimit limit);
size_t imaxes_limit_size(ImaxesLimit limit);
