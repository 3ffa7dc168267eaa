/* The line segment that an axis occupies in the world. A "place" is a position along it, from 0 at
 * its start to 1 at its arrowhead. */
#pragma once

#include "base/pose.h"

typedef struct {
    Vec3 start, end;
} AxisSegment;

static inline Vec3 axis_segment_span(AxisSegment segment) {
    return glms_vec3_sub(segment.end, segment.start);
}

static inline Vec3 axis_segment_direction(AxisSegment segment) {
    return glms_vec3_normalize(axis_segment_span(segment));
}

static inline Vec3 axis_segment_at(AxisSegment segment, float place) {
    return along(segment.start, axis_segment_span(segment), place);
}

/* Both ends moved by `amount` times `direction`. */
static inline AxisSegment axis_segment_moved(AxisSegment segment, Vec3 direction, float amount) {
    return (AxisSegment){.start = along(segment.start, direction, amount),
                         .end = along(segment.end, direction, amount)};
}
