#include "vis/imaxes/column_axis.h"

#include "vis/draw/ticks.h"

#include <assert.h>
#include <math.h>

enum { HANDLE_STEPS = 200 };                /* a handle stops at up to this many round values */
static const double narrowest_scale = 0.01; /* of the domain */
static const float usual_top_place = 0.93F;
static const float arrowhead_room_m = 0.0196F; /* for the arrowhead, and half of a handle */

ImaxesAxis imaxes_axis_create(const ImaxesTable *table, size_t column, Pose pose) {
    assert(column < table->count);
    return (ImaxesAxis){.column_index = column,
                        .column = &table->columns[column],
                        .pose = pose,
                        .top_place = usual_top_place,
                        .bounds = {-INFINITY, INFINITY, -INFINITY, INFINITY}};
}

void imaxes_axis_set_length(ImaxesAxis *axis, float length_m) {
    axis->top_place = fminf(usual_top_place, 1 - arrowhead_room_m / length_m);
}

Quat imaxes_axis_orientation(Vec3 direction) {
    Quat halfway = glms_quat_init(direction.z, 0, -direction.x, 1 + direction.y);
    return glms_quat_norm(halfway) > 1e-4F ? glms_quat_normalize(halfway)
                                           : glms_quat_init(0, 0, 1, 0);
}

Range imaxes_axis_scale(const ImaxesAxis *axis) {
    Range domain = axis->column->domain;
    Range scale = {fmax(domain.low, axis->bounds[SCALE_LOW]),
                   fmin(domain.high, axis->bounds[SCALE_HIGH])};
    return scale.high - scale.low > 1e-6 * (domain.high - domain.low) ? scale : domain;
}

static bool is_multiple(double value, double step) {
    return fabs(value / step - round(value / step)) < 1e-6;
}

AxisEnds imaxes_axis_ends(const ImaxesAxis *axis) {
    const ImaxesColumn *column = axis->column;
    Range ends = imaxes_axis_scale(axis);
    if (column->discrete)
        ends = (Range){ceil(ends.low), floor(ends.high)};
    double span = ends.high - ends.low;
    if (column->data->levels.count > 0 || column->bins == 1 || !(span > 0))
        return (AxisEnds){0};
    /* As few decimals as show both exactly, but no more than matter along this axis. */
    double precision = column->discrete ? 1 : fmin(pow(10, floor(log10(span / 5))), 1);
    while (precision > span / HANDLE_STEPS &&
           !(is_multiple(ends.low, precision) && is_multiple(ends.high, precision)))
        precision /= 10;
    return (AxisEnds){.values = {ends.low, ends.high}, .precision = precision, .count = 2};
}

Range imaxes_axis_kept(const ImaxesAxis *axis) {
    Range scale = imaxes_axis_scale(axis);
    return (Range){fmax(scale.low, axis->bounds[FILTER_LOW]),
                   fmin(scale.high, axis->bounds[FILTER_HIGH])};
}

bool imaxes_axis_is_filtered(const ImaxesAxis *axis) {
    return isfinite(axis->bounds[FILTER_LOW]) || isfinite(axis->bounds[FILTER_HIGH]);
}

bool imaxes_axis_is_bounded(const ImaxesAxis *axis) {
    return imaxes_axis_is_filtered(axis) || isfinite(axis->bounds[SCALE_LOW]) ||
           isfinite(axis->bounds[SCALE_HIGH]);
}

Range imaxes_axis_places(const ImaxesAxis *axis) {
    return (Range){axis->column->has_missing ? 0.17 : 0.06, axis->top_place};
}

static float place_within(const ImaxesAxis *axis, Range values, double value) {
    Range places = imaxes_axis_places(axis);
    double share = fmin(fmax((value - values.low) / (values.high - values.low), 0), 1);
    return (float)(places.low + share * (places.high - places.low));
}

float imaxes_axis_place(const ImaxesAxis *axis, double value) {
    return place_within(axis, imaxes_axis_scale(axis), value);
}

/* The values over which a handle slides. */
static Range handle_range(const ImaxesAxis *axis, AxisHandle handle) {
    return axis_handle_filters(handle) ? imaxes_axis_scale(axis) : axis->column->domain;
}

float imaxes_axis_handle_place(const ImaxesAxis *axis, AxisHandle handle) {
    return place_within(axis, handle_range(axis, handle), axis->bounds[handle]);
}

void imaxes_axis_set_bound(ImaxesAxis *axis, AxisHandle handle, double value) {
    Range domain = axis->column->domain;
    if (axis->column->data->levels.count > 0)
        value = axis_handle_is_high(handle) ? floor(value) + 0.5 : ceil(value) - 0.5;
    if (axis_handle_is_high(handle))
        axis->bounds[handle] = value < domain.high ? fmax(value, domain.low) : INFINITY;
    else
        axis->bounds[handle] = value > domain.low ? fmin(value, domain.high) : -INFINITY;
}

static double handle_step(const ImaxesAxis *axis, AxisHandle handle) {
    Range range = handle_range(axis, handle);
    double step = ticks_choose(range, &(TicksDesc){.max_count = HANDLE_STEPS}).step;
    return step > 0 ? step : (range.high - range.low) / HANDLE_STEPS;
}

void imaxes_axis_slide_handle(ImaxesAxis *axis, AxisHandle handle, float place) {
    Range places = imaxes_axis_places(axis);
    Range range = handle_range(axis, handle);
    double inward =
        axis_handle_is_high(handle) ? -1 : 1; /* the sign of a move towards the other handle */
    double share = (place - places.low) / (places.high - places.low);
    if (axis_handle_is_high(handle) ? share > 0.999 : share < 0.001) {
        axis->bounds[handle] = -inward * INFINITY;
        return;
    }
    double value = range.low + share * (range.high - range.low);
    double step = handle_step(axis, handle);
    bool discrete = axis->column->discrete;
    /* A small step is divided by its inverse: 3 / 10 is exactly the number that "0.3" in a table is
     * read as, whereas 3 * 0.1 is not. */
    if (discrete)
        value = range.low + round(value - range.low);
    else
        value = step < 1 ? round(value / step) / round(1 / step) : round(value / step) * step;
    double other = fmin(fmax(axis->bounds[handle ^ 1], range.low), range.high);
    double gap = axis_handle_filters(handle) ? 0 : narrowest_scale * (range.high - range.low);
    double limit = other - inward * (discrete ? 1 : gap);
    imaxes_axis_set_bound(axis, handle,
                          axis_handle_is_high(handle) ? fmax(value, limit) : fmin(value, limit));
}

NumberText imaxes_axis_bound_text(const ImaxesAxis *axis, AxisHandle handle) {
    double step = axis->column->discrete ? 0.1 : handle_step(axis, handle);
    return tick_format(axis->bounds[handle], step, false);
}
