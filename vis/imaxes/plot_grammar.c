#include "vis/imaxes/plot_grammar.h"

#include <math.h>

Vec3 imaxes_segment_gap(AxisSegment from, AxisSegment to) {
    Vec3 best = glms_vec3_sub(to.start, from.start);
    for (int ends = 1; ends < 4; ends++) {
        Vec3 gap = glms_vec3_sub(ends & 1 ? to.end : to.start, ends & 2 ? from.end : from.start);
        best = glms_vec3_norm2(gap) < glms_vec3_norm2(best) ? gap : best;
    }
    return best;
}

/* Relates two axes if the measure is within its limit: the first, or the looser second if they were
 * related before. */
static void relate(AxisSet *now, const AxisSet *before, size_t a, size_t b, float measure,
                   const float limits[2]) {
    if (measure <= limits[(before[a] & axis_bit(b)) != 0]) {
        now[a] |= axis_bit(b);
        now[b] |= axis_bit(a);
    }
}

AxisRelations imaxes_grammar_relate(const AxisSegment *segments, AxisSet present,
                                    GrammarTolerances tolerances, const AxisRelations *before) {
    float angle = glm_rad(tolerances.angle_deg);
    const float touch_limits[] = {tolerances.touch_m, tolerances.touch_m * RELATION_HYSTERESIS};
    const float orthogonal_limits[] = {sinf(angle), sinf(angle * RELATION_HYSTERESIS)};
    const float parallel_limits[] = {-cosf(angle), -cosf(angle * RELATION_HYSTERESIS)};
    Vec3 directions[MAX_AXES];
    AxisRelations now = {0};
    FOR_AXES(a, present) {
        directions[a] = axis_segment_direction(segments[a]);
        FOR_AXES(b, present & (axis_bit(a) - 1)) {
            float cosine = fabsf(glms_vec3_dot(directions[a], directions[b]));
            relate(now.touching, before->touching, a, b,
                   glms_vec3_norm(imaxes_segment_gap(segments[a], segments[b])), touch_limits);
            relate(now.parallel, before->parallel, a, b, -cosine, parallel_limits);
            relate(now.orthogonal, before->orthogonal, a, b, cosine, orthogonal_limits);
        }
    }
    return now;
}

/* All that can be reached from `seed` through `neighbours` without leaving `allowed`. */
static AxisSet reachable_axes(AxisSet seed, const AxisSet neighbours[MAX_AXES], AxisSet allowed) {
    for (AxisSet newly_reached = seed; newly_reached;) {
        AxisSet next = 0;
        FOR_AXES(axis, newly_reached) {
            next |= neighbours[axis];
        }
        newly_reached = next & allowed & ~seed;
        seed |= newly_reached;
    }
    return seed;
}

/* Adds the symbol unless another contains it, and removes any that it contains. */
static void add_maximal(GrammarSymbols *symbols, GrammarSymbol symbol) {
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
    else
        symbols->overflowed = true;
}

/* R1 makes an axis an S1, and R2 extends it. R6 extends the third direction of an S3 alike. */
static AxisSet axes_of_s1(const AxisRelations *relations, size_t axis) {
    return reachable_axes(axis_bit(axis), relations->touching, relations->parallel[axis]);
}

/* R3 makes an S2 of two that meet at a right angle, and R4 extends it either candidate. */
static AxisSet axes_of_s2(const AxisRelations *relations, size_t a, size_t b) {
    return reachable_axes(axis_bit(a) | axis_bit(b), relations->touching,
                          relations->parallel[a] | relations->parallel[b]);
}

/* R5 adds a third direction. */
static void add_s3_symbols(GrammarSymbols *symbols, const AxisRelations *relations, size_t a,
                           size_t b) {
    AxisSet s2_axes = axes_of_s2(relations, a, b);
    FOR_AXES(c, relations->orthogonal[a] & relations->orthogonal[b]) {
        if (relations->touching[c] & s2_axes)
            add_maximal(symbols, (GrammarSymbol){.dimensions = 3,
                                                 .axes = s2_axes | axes_of_s1(relations, c)});
    }
}

/* A symbol takes its directions from the axes that it starts from. Every axis is tried as a start,
 * so the order of the axes does not affect the result. */
GrammarSymbols imaxes_grammar_reduce(const AxisRelations *relations, AxisSet present) {
    GrammarSymbols symbols = {0};
    for (size_t dimensions = 3; dimensions >= 2; dimensions--) {
        FOR_AXES(a, present) {
            FOR_AXES(b, relations->touching[a] & relations->orthogonal[a] & (axis_bit(a) - 1)) {
                if (dimensions == 3)
                    add_s3_symbols(&symbols, relations, a, b);
                else
                    add_maximal(&symbols, (GrammarSymbol){.dimensions = 2,
                                                          .axes = axes_of_s2(relations, a, b)});
            }
        }
    }
    FOR_AXES(axis, present) {
        add_maximal(&symbols,
                    (GrammarSymbol){.dimensions = 1, .axes = axes_of_s1(relations, axis)});
    }
    return symbols;
}

static float alignment(Vec3 a, Vec3 b) {
    return fabsf(glms_vec3_dot(a, b));
}

SymbolDirections imaxes_symbol_directions(GrammarSymbol symbol, const AxisSegment *segments) {
    Vec3 axis_directions[MAX_AXES];
    FOR_AXES(axis, symbol.axes) {
        axis_directions[axis] = axis_segment_direction(segments[axis]);
    }
    /* The two axes that are nearest to a right angle define the directions. */
    Vec3 basis[3] = {0};
    float least = INFINITY;
    FOR_AXES(b, symbol.axes) {
        FOR_AXES(a, symbol.axes & (axis_bit(b) - 1)) {
            if (alignment(axis_directions[a], axis_directions[b]) < least) {
                least = alignment(axis_directions[a], axis_directions[b]);
                basis[0] = axis_directions[a];
                basis[1] = axis_directions[b];
            }
        }
    }
    basis[2] = glms_vec3_crossn(basis[0], basis[1]);
    SymbolDirections directions = {0};
    FOR_AXES(axis, symbol.axes) {
        size_t best = 0;
        for (size_t candidate = 1; candidate < symbol.dimensions && candidate < 3; candidate++)
            best = alignment(axis_directions[axis], basis[candidate]) >
                           alignment(axis_directions[axis], basis[best])
                       ? candidate
                       : best;
        directions.sets[best] |= axis_bit(axis);
    }
    return directions;
}
