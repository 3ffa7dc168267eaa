#include "vis/imaxes/grammar.h"

#include <math.h>

Vec3 stick_gap(Stick from, Stick to) {
    Vec3 best = glms_vec3_sub(to.start, from.start);
    for (int ends = 1; ends < 4; ends++) {
        Vec3 gap = glms_vec3_sub(ends & 1 ? to.end : to.start, ends & 2 ? from.end : from.start);
        best = glms_vec3_norm2(gap) < glms_vec3_norm2(best) ? gap : best;
    }
    return best;
}

static void relate(AxisSet *now, const AxisSet *before, size_t a, size_t b, float measure,
                   const float limits[2]) {
    if (measure <= limits[(before[a] & axis_bit(b)) != 0]) {
        now[a] |= axis_bit(b);
        now[b] |= axis_bit(a);
    }
}

Relations grammar_relate(const Stick *sticks, AxisSet present, Tolerances tolerances,
                         const Relations *before) {
    float angle = glm_rad(tolerances.angle_deg);
    const float gaps[] = {tolerances.touch_m, tolerances.touch_m * HOLDS_UNTIL};
    const float square[] = {sinf(angle), sinf(angle * HOLDS_UNTIL)};
    const float aligned[] = {-cosf(angle), -cosf(angle * HOLDS_UNTIL)};
    Vec3 directions[MAX_AXES];
    Relations now = {0};
    FOR_AXES(a, present) {
        directions[a] = stick_direction(sticks[a]);
        FOR_AXES(b, present & (axis_bit(a) - 1)) {
            float cosine = fabsf(glms_vec3_dot(directions[a], directions[b]));
            relate(now.touching, before->touching, a, b,
                   glms_vec3_norm(stick_gap(sticks[a], sticks[b])), gaps);
            relate(now.parallel, before->parallel, a, b, -cosine, aligned);
            relate(now.orthogonal, before->orthogonal, a, b, cosine, square);
        }
    }
    return now;
}

AxisSet axes_reachable(AxisSet seed, const AxisSet neighbours[MAX_AXES], AxisSet allowed) {
    for (AxisSet fresh = seed; fresh;) {
        AxisSet next = 0;
        FOR_AXES(axis, fresh) {
            next |= neighbours[axis];
        }
        fresh = next & allowed & ~seed;
        seed |= fresh;
    }
    return seed;
}

/* Unless another contains it; and in place of any that it contains. */
static void add_maximal(Symbols *symbols, Symbol symbol) {
    for (size_t i = 0; i < symbols->count; i++)
        if (!(symbol.axes & ~symbols->items[i].axes))
            return;
    size_t kept = 0;
    for (size_t i = 0; i < symbols->count; i++)
        if (symbols->items[i].axes & ~symbol.axes)
            symbols->items[kept++] = symbols->items[i];
    symbols->count = kept;
    if (kept < MAX_SYMBOLS)
        symbols->items[symbols->count++] = symbol;
}

/* R1 makes an axis an S1, and R2 extends it. R6 extends the third direction of an S3 alike. */
static AxisSet run_through(const Relations *relations, size_t axis) {
    return axes_reachable(axis_bit(axis), relations->touching, relations->parallel[axis]);
}

/* R3 makes an S2 of two that meet squarely, and R4 extends it either way. */
static AxisSet sheet_through(const Relations *relations, size_t a, size_t b) {
    return axes_reachable(axis_bit(a) | axis_bit(b), relations->touching,
                          relations->parallel[a] | relations->parallel[b]);
}

/* R5 adds a third direction. */
static void add_solids(Symbols *symbols, const Relations *relations, size_t a, size_t b) {
    AxisSet sheet = sheet_through(relations, a, b);
    FOR_AXES(c, relations->orthogonal[a] & relations->orthogonal[b]) {
        if (relations->touching[c] & sheet)
            add_maximal(symbols, (Symbol){3, sheet | run_through(relations, c)});
    }
}

/* A symbol's canonical vectors are those of the axes that it grew from. Every axis has its turn at
 * that, so their order plays no part. */
Symbols grammar_reduce(const Relations *relations, AxisSet present) {
    Symbols symbols = {0};
    for (size_t dimensions = 3; dimensions >= 2; dimensions--) {
        FOR_AXES(a, present) {
            FOR_AXES(b, relations->touching[a] & relations->orthogonal[a] & (axis_bit(a) - 1)) {
                if (dimensions == 3)
                    add_solids(&symbols, relations, a, b);
                else
                    add_maximal(&symbols, (Symbol){2, sheet_through(relations, a, b)});
            }
        }
    }
    FOR_AXES(axis, present) {
        add_maximal(&symbols, (Symbol){1, run_through(relations, axis)});
    }
    return symbols;
}

static float alignment(Vec3 a, Vec3 b) {
    return fabsf(glms_vec3_dot(a, b));
}

Directions symbol_directions(Symbol symbol, const Stick *sticks) {
    Vec3 own[MAX_AXES];
    FOR_AXES(axis, symbol.axes) {
        own[axis] = stick_direction(sticks[axis]);
    }
    /* The two that are most nearly square stand for their directions. */
    Vec3 ways[3] = {0};
    float least = INFINITY;
    FOR_AXES(b, symbol.axes) {
        FOR_AXES(a, symbol.axes & (axis_bit(b) - 1)) {
            if (alignment(own[a], own[b]) < least) {
                least = alignment(own[a], own[b]);
                ways[0] = own[a];
                ways[1] = own[b];
            }
        }
    }
    ways[2] = glms_vec3_crossn(ways[0], ways[1]);
    Directions directions = {0};
    FOR_AXES(axis, symbol.axes) {
        size_t best = 0;
        for (size_t way = 1; way < symbol.dimensions && way < 3; way++)
            best = alignment(own[axis], ways[way]) > alignment(own[axis], ways[best]) ? way : best;
        directions.sets[best] |= axis_bit(axis);
    }
    return directions;
}
