/* One axis that a participant can hold: the column that it shows, its pose, and the bounds that its
 * four handles set. It maps the column's values to places, from 0 to 1 along the axis. */
#pragma once

#include "vis/imaxes/normalised_table.h"

#include "base/pose.h"

/* The filter's two handles hide the rows outside them. The scale's two set the values at the ends
 * of the axis. */
typedef enum { FILTER_LOW, FILTER_HIGH, SCALE_LOW, SCALE_HIGH, HANDLE_COUNT } AxisHandle;

static inline bool axis_handle_filters(AxisHandle handle) {
    return handle == FILTER_LOW || handle == FILTER_HIGH;
}

static inline bool axis_handle_is_high(AxisHandle handle) {
    return handle == FILTER_HIGH || handle == SCALE_HIGH;
}

/* Where missing values lie: below the lowest value. */
#define MISSING_PLACE 0.06F

typedef struct {
    size_t column_index;
    const ImaxesColumn *column;
    Pose pose;                   /* of its middle; values grow along +Y */
    double bounds[HANDLE_COUNT]; /* infinite for a handle that is at its end of the axis */
    float top_place;   /* of the high end of its scale, which leaves room for the arrowhead */
    float handles_out; /* from 0, when they lie on the axis, to 1 */
    Vec3 outward; /* to its labels: at right angles to it and to the line of sight, away from its
                     plot */
} ImaxesAxis;

ImaxesAxis imaxes_axis_create(const ImaxesTable *table, size_t column, Pose pose);

/* A short axis keeps a larger share of its length for its arrowhead. */
void imaxes_axis_set_length(ImaxesAxis *axis, float length_m);

/* The orientation that turns +Y to a unit vector. */
Quat imaxes_axis_orientation(Vec3 direction);

/* The values at its two ends. */
Range imaxes_axis_scale(const ImaxesAxis *axis);

/* The least and the greatest number that it shows, to be labelled to this precision. The count is 0
 * for categories, and for fewer than two different numbers. */
typedef struct {
    double values[2], precision;
    size_t count;
} AxisEnds;

AxisEnds imaxes_axis_ends(const ImaxesAxis *axis);

/* The values that are within both its scale and its filter. */
Range imaxes_axis_kept(const ImaxesAxis *axis);
bool imaxes_axis_is_filtered(const ImaxesAxis *axis);

/* Whether it is filtered or rescaled. */
bool imaxes_axis_is_bounded(const ImaxesAxis *axis);

/* The places of the two ends of its scale. */
Range imaxes_axis_places(const ImaxesAxis *axis);
float imaxes_axis_place(const ImaxesAxis *axis, double value);

/* A filter's handle sits at its value. The scale's handles slide over the column's whole domain. */
float imaxes_axis_handle_place(const ImaxesAxis *axis, AxisHandle handle);

/* Moves a handle to the round value nearest that place, but not past the other of its pair. */
void imaxes_axis_slide_handle(ImaxesAxis *axis, AxisHandle handle, float place);

/* A bound at or past its end of the domain is removed. A category is kept or hidden whole. */
void imaxes_axis_set_bound(ImaxesAxis *axis, AxisHandle handle, double value);

/* A bound's value, with as many decimals as a handle can set. */
NumberText imaxes_axis_bound_text(const ImaxesAxis *axis, AxisHandle handle);
