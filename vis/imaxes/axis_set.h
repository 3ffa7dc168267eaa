/* A set of the axes that are in the room, with one bit for each. Sets are logged as numbers, so
 * their width is part of the exported format. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { MAX_AXES = 32 };

typedef uint32_t AxisSet;

/* The set of one axis. It is empty for NOT_FOUND, and for an axis on the shelf. */
static inline AxisSet axis_bit(size_t axis) {
    return axis < MAX_AXES ? (AxisSet)1 << axis : 0;
}

static inline size_t axis_set_count(AxisSet set) {
    return (size_t)__builtin_popcount(set);
}

/* The first member at or after `from`, or MAX_AXES if there is none. */
static inline size_t axis_set_next(AxisSet set, size_t from) {
    return from < MAX_AXES && set >> from ? from + (size_t)__builtin_ctz(set >> from) : MAX_AXES;
}

#define FOR_AXES(axis, set)                                                                        \
    for (size_t(axis) = axis_set_next(set, 0); (axis) < MAX_AXES;                                  \
         (axis) = axis_set_next(set, (axis) + 1))
