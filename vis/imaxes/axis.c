#include "vis/imaxes/axis.h"

#include <math.h>

enum { MAX_HANDLE_STEPS = 200 };
static const double narrowest_scale = 0.01; /* of the domain */

static bool is_high(Handle handle) {
    return handle == FILTER_HIGH || handle == SCALE_HIGH;
}

Axis axis_of(const Cells *cells, size_t column, Pose pose) {
    return (Axis){
        column, &cells->columns[column], pose, {-INFINITY, INFINITY, -INFINITY, INFINITY}};
}

Quat axis_orientation(Vec3 direction) {
    Quat halfway = glms_quat_init(direction.z, 0, -direction.x, 1 + direction.y);
    return glms_quat_norm(halfway) > 1e-4F ? glms_quat_normalize(halfway)
                                           : glms_quat_init(0, 0, 1, 0);
}

Range axis_scale(const Axis *axis) {
    Range domain = axis->column->domain;
    Range scale = {fmax(domain.low, axis->bounds[SCALE_LOW]),
                   fmin(domain.high, axis->bounds[SCALE_HIGH])};
    return scale.high - scale.low > 1e-6 * (domain.high - domain.low) ? scale : domain;
}

Range axis_kept(const Axis *axis) {
    Range scale = axis_scale(axis);
    return (Range){fmax(scale.low, axis->bounds[FILTER_LOW]),
                   fmin(scale.high, axis->bounds[FILTER_HIGH])};
}

bool axis_is_filtered(const Axis *axis) {
    return isfinite(axis->bounds[FILTER_LOW]) || isfinite(axis->bounds[FILTER_HIGH]);
}

bool axis_is_bounded(const Axis *axis) {
    return axis_is_filtered(axis) || isfinite(axis->bounds[SCALE_LOW]) ||
           isfinite(axis->bounds[SCALE_HIGH]);
}

Range axis_places(const Axis *axis) {
    return (Range){axis->column->has_missing ? 0.17 : 0.06, 0.93};
}

static float place_within(const Axis *axis, Range values, double value) {
    Range places = axis_places(axis);
    double share = fmin(fmax((value - values.low) / (values.high - values.low), 0), 1);
    return (float)(places.low + share * (places.high - places.low));
}

float axis_place(const Axis *axis, double value) {
    return place_within(axis, axis_scale(axis), value);
}

static Range track_of(const Axis *axis, Handle handle) {
    return handle < SCALE_LOW ? axis_scale(axis) : axis->column->domain;
}

float axis_handle_place(const Axis *axis, Handle handle) {
    return place_within(axis, track_of(axis, handle), axis->bounds[handle]);
}

void axis_bound(Axis *axis, Handle handle, double value) {
    Range domain = axis->column->domain;
    if (axis->column->attribute->levels.count > 0)
        value = is_high(handle) ? floor(value) + 0.5 : ceil(value) - 0.5;
    if (is_high(handle))
        axis->bounds[handle] = value < domain.high ? fmax(value, domain.low) : INFINITY;
    else
        axis->bounds[handle] = value > domain.low ? fmin(value, domain.high) : -INFINITY;
}

static double step_of(const Axis *axis, Handle handle) {
    Range track = track_of(axis, handle);
    double step = ticks_within(track, MAX_HANDLE_STEPS).step;
    return step > 0 ? step : (track.high - track.low) / MAX_HANDLE_STEPS;
}

void axis_slide(Axis *axis, Handle handle, float place) {
    Range places = axis_places(axis);
    Range track = track_of(axis, handle);
    double sign = is_high(handle) ? -1 : 1; /* the way in */
    double share = (place - places.low) / (places.high - places.low);
    if (is_high(handle) ? share > 0.999 : share < 0.001) {
        axis->bounds[handle] = -sign * INFINITY;
        return;
    }
    double value = track.low + share * (track.high - track.low);
    double step = step_of(axis, handle);
    bool discrete = axis->column->discrete;
    /* Dividing by ten gives the number that "0.3" is read as, and multiplying by a tenth does not.
     */
    if (discrete)
        value = track.low + round(value - track.low);
    else
        value = step < 1 ? round(value / step) / round(1 / step) : round(value / step) * step;
    double other = fmin(fmax(axis->bounds[handle ^ 1], track.low), track.high);
    double gap = handle < SCALE_LOW ? 0 : narrowest_scale * (track.high - track.low);
    double limit = other - sign * (discrete ? 1 : gap);
    axis_bound(axis, handle, is_high(handle) ? fmax(value, limit) : fmin(value, limit));
}

NumberText axis_bound_text(const Axis *axis, Handle handle) {
    double step = axis->column->discrete ? 0.1 : step_of(axis, handle);
    return ticks_text((Ticks){axis->bounds[handle], step, 1}, 0);
}
