/* What the grammar's symbols show: a facet for each lone axis, and for each pair or triple of a
 * plot's axes; and links between facets that are near each other. */
#pragma once

#include "vis/imaxes/grammar.h"

enum { MAX_FACETS = 256, MAX_LINKS = 96 };

/* A row lies at the origin, plus each span times the row's place along that axis. */
typedef struct {
    size_t dimensions;
    size_t axes[3]; /* ascending */
    Vec3 origin, spans[3], centre;
} Facet;

Facet facet_of(const Stick *sticks, const size_t *axes, size_t dimensions);
Facet facet_of_axis(const Stick *sticks, size_t axis);
Vec3 facet_point(const Facet *facet, Vec3 places);
AxisSet facet_axes(const Facet *facet);

/* Two decimal digits for each axis, counting from 1. */
uint32_t facet_code(const Facet *facet);

typedef struct {
    Facet ends[2];
} Link;

/* Positions among all the facets. */
typedef struct {
    uint16_t items[MAX_FACETS];
    size_t count;
} Members;

/* Start from `{0}`. */
typedef struct {
    Symbols symbols;
    AxisSet lone;             /* in no plot of two or three dimensions */
    Facet facets[MAX_FACETS]; /* of those plots */
    size_t facet_count;
    Members members[MAX_SYMBOLS]; /* plots that share axes can share facets too */
    Link links[MAX_LINKS];
    size_t link_count;
} Plots;

/* From `plots->symbols`. */
void plots_find_facets(Plots *plots, const Stick *sticks, AxisSet present);

/* Sticks from MAX_AXES on that stand on the shelf, and the axes that are swept past them. */
typedef struct {
    size_t count;
    AxisSet wands;
} Sweep;

/* Replaces the links. One that was there lasts a little beyond the threshold. */
void plots_find_links(Plots *plots, const Stick *sticks, Tolerances tolerances, Sweep sweep);

/* The axes of every plot that shares one with `axes`, and so on. */
AxisSet plots_joined(const Plots *plots, AxisSet axes);

/* The same, and through links too. */
AxisSet plots_linked(const Plots *plots, AxisSet axes);
