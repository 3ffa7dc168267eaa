/* The grammar of Cordeil et al. 2017, figure 3: from where axes lie to the plots that they form.
 *
 *     Relations now = grammar_relate(sticks, present, tolerances, &before);
 *     Symbols plots = grammar_reduce(&now, present);
 *
 * Both are pure. `before` matters only to a pair that is just beyond a tolerance. */
#pragma once

#include "base/pose.h"

#include <stddef.h>

enum { MAX_AXES = 32, MAX_SYMBOLS = 48 };

/* A relation that holds is given up only this many times beyond its tolerance. */
#define HOLDS_UNTIL 1.25F

typedef uint32_t AxisSet;

static inline AxisSet axis_bit(size_t axis) {
    return axis < MAX_AXES ? (AxisSet)1 << axis : 0;
}

static inline size_t axis_count(AxisSet set) {
    return (size_t)__builtin_popcount(set);
}

/* MAX_AXES if there is none at or after `from`. */
static inline size_t axis_next(AxisSet set, size_t from) {
    return from < MAX_AXES && set >> from ? from + (size_t)__builtin_ctz(set >> from) : MAX_AXES;
}

#define FOR_AXES(axis, set)                                                                        \
    for (size_t(axis) = axis_next(set, 0); (axis) < MAX_AXES; (axis) = axis_next(set, (axis) + 1))

typedef struct {
    Vec3 start, end;
} Stick;

static inline Vec3 stick_span(Stick stick) {
    return glms_vec3_sub(stick.end, stick.start);
}

static inline Vec3 stick_direction(Stick stick) {
    return glms_vec3_normalize(stick_span(stick));
}

static inline Vec3 stick_at(Stick stick, float place) {
    return along(stick.start, stick_span(stick), place);
}

/* The shortest way from an end of the first to an end of the second. */
Vec3 stick_gap(Stick from, Stick to);

typedef struct {
    float touch_m;   /* between ends */
    float angle_deg; /* from parallel, or from square */
    float link_m;    /* between centres */
} Tolerances;

/* For each axis, the others. Start from `{0}`. */
typedef struct {
    AxisSet touching[MAX_AXES], parallel[MAX_AXES], orthogonal[MAX_AXES];
} Relations;

Relations grammar_relate(const Stick *sticks, AxisSet present, Tolerances tolerances,
                         const Relations *before);

/* The paper's S1, S2 or S3. */
typedef struct {
    size_t dimensions;
    AxisSet axes;
} Symbol;

typedef struct {
    Symbol items[MAX_SYMBOLS];
    size_t count;
} Symbols;

/* The maximal symbols, those of most dimensions first. An axis can be in several. */
Symbols grammar_reduce(const Relations *relations, AxisSet present);

/* The axes that run each way, the paper's A1 to A3. */
typedef struct {
    AxisSet sets[3];
} Directions;

Directions symbol_directions(Symbol symbol, const Stick *sticks);

/* All that can be reached from `seed` through `neighbours` without leaving `allowed`. */
AxisSet axes_reachable(AxisSet seed, const AxisSet neighbours[MAX_AXES], AxisSet allowed);
