/* One axis: the column that it shows, and how values map to places from 0 to 1 along it. */
#pragma once

#include "vis/draw/annotate.h"
#include "vis/imaxes/cells.h"

/* Each bounds the values; an infinite one is open. */
typedef enum { FILTER_LOW, FILTER_HIGH, SCALE_LOW, SCALE_HIGH, HANDLE_COUNT } Handle;

/* Missing values have a place of their own, short of the others. */
#define MISSING_PLACE 0.06F

typedef struct {
    size_t index; /* of its column */
    const Column *column;
    Pose pose; /* of its middle; values grow along +Y */
    double bounds[HANDLE_COUNT];
    float handles_out; /* from 0, in line, to 1 */
    Vec3 outward;      /* square to it and to the line of sight, and away from its plot */
} Axis;

Axis axis_of(const Cells *cells, size_t column, Pose pose);

/* The orientation that turns +Y to a unit vector. */
Quat axis_orientation(Vec3 direction);

/* The values at its two ends, and those that it lets through. */
Range axis_scale(const Axis *axis);
Range axis_kept(const Axis *axis);
bool axis_is_filtered(const Axis *axis);
bool axis_is_bounded(const Axis *axis);

/* The places of the two ends of its scale. */
Range axis_places(const Axis *axis);
float axis_place(const Axis *axis, double value);

/* A filter's handle sits at its value. The scale's handles slide over the whole domain. */
float axis_handle_place(const Axis *axis, Handle handle);

/* To the round value nearest that place, short of the other handle of the pair. */
void axis_slide(Axis *axis, Handle handle, float place);

/* A bound at or past its end of the domain is opened. Categories are kept whole. */
void axis_bound(Axis *axis, Handle handle, double value);

/* Of a bound, as exactly as a handle sets it. */
NumberText axis_bound_text(const Axis *axis, Handle handle);
