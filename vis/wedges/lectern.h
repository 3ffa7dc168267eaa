/* The sloping table in front of the participant: where its sites and switches are. No GL. */
#pragma once

#include "vis/draw/box.h"
#include "vis/wedges/grove.h"

#define LECTERN_BOX ((Box){-0.62F, -0.25F, 0.62F, 0.25F})
#define LECTERN_CHART ((Box){-0.32F, -0.163F, 0.32F, 0.234F}) /* as a map is proportioned */

/* The context: how the sites are laid out. */
typedef struct {
    enum { CONTEXT_MAP, CONTEXT_TIMELINE, CONTEXT_PLOT } kind;
    const Dataset *dataset;
    SiteColumn columns[2]; /* of a plot's axes */
    Range ranges[2];
    Box field;     /* that the ranges span */
    vec2s *places; /* of each site, in the table's plane; NAN if it lacks a value */
    size_t revision;
} SiteChart;

/* Does nothing if it is laid out so already. */
void site_chart_lay_out(SiteChart *chart, const Grove *grove, const Settings *settings,
                        Arena *arena);

/* Fails if no site could be placed. */
bool site_chart_fits(const Settings *settings, const Forest *forest, Error *error);

/* Where a value lies along an axis. */
float site_chart_along(const SiteChart *chart, size_t axis, double value);

/* The nearest site that is near enough to snap to, or NOT_FOUND. */
size_t site_chart_snap(const SiteChart *chart, const Grove *grove, vec2s point);

/* A site's mark in the room, and the bearing at which its miniature would hang above it. */
Vec3 site_chart_point(const SiteChart *chart, const Grove *grove, size_t site);
float site_chart_bearing(const SiteChart *chart, const Grove *grove, size_t site);

/* The table's plane, in the anchor's frame and in the room. */
Pose lectern_from_anchor(void);
Pose lectern_pose(const Grove *grove);

/* When the table is put away, only the switch that brings it back is there. */
bool lectern_switch(const Grove *grove, GroveSwitch which, Box *out_box);
