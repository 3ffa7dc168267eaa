/* Where the sites lie on the table: on a map, a timeline or a scatterplot. Nam et al. 2019 call
 * this layer the context. No GL. */
#pragma once

#include "vis/wedges/site_map.h"
#include "vis/wedges/site_table.h"

/* In the order of the choices of the setting `context`. */
typedef enum { SITE_CHART_MAP, SITE_CHART_TIMELINE, SITE_CHART_PLOT } SiteChartKind;

/* Start from `{0}`. */
typedef struct {
    SiteChartKind kind;
    const Dataset *dataset;
    SiteColumn columns[2]; /* along x and y */
    Range ranges[2];
    Box field;       /* that the ranges span */
    vec2s *places;   /* of each site, in the table's plane; NAN if it lacks a value */
    SiteMap map;     /* for SITE_CHART_MAP */
    size_t revision; /* changes with each new layout */
} SiteChart;

/* Does nothing if it is laid out so already. Give the same arena every time. */
void site_chart_lay_out(SiteChart *chart, const WorldSet *worlds, const Settings *settings,
                        Arena *arena);

/* Fails if no site could be placed. */
bool site_chart_fits(const Settings *settings, const Forest *forest, Error *error);

/* The nearest site that is near enough to snap to, or NOT_FOUND. */
size_t site_chart_snap(const SiteChart *chart, const WorldSet *worlds, vec2s point);

/* A site's mark in the room, and the bearing at which its miniature would hang above it. A site
 * that has no place is at the middle of the table's far edge. */
Vec3 site_chart_point(const SiteChart *chart, const WorldSet *worlds, size_t site);
float site_chart_bearing(const SiteChart *chart, const WorldSet *worlds, size_t site);
