/* The grammar of Cordeil et al. 2017, figure 3: from where axes lie to the plots that they form.
 *
 *     AxisRelations now = imaxes_grammar_relate(segments, present, tolerances, &before);
 *     GrammarSymbols plots = imaxes_grammar_reduce(&now, present);
 *
 * Both are pure functions. `before` matters only to a pair that is just beyond a tolerance. */
#pragma once

#include "vis/imaxes/axis_segment.h"
#include "vis/imaxes/axis_set.h"

enum { MAX_SYMBOLS = 48 };

/* A relation that holds is given up only this many times beyond its tolerance. */
#define RELATION_HYSTERESIS 1.25F

/* The shortest vector from an end of the first to an end of the second. */
Vec3 imaxes_segment_gap(AxisSegment from, AxisSegment to);

typedef struct {
    float touch_m;   /* between ends */
    float angle_deg; /* from parallel, or from a right angle */
    float link_m;    /* between centres */
} GrammarTolerances;

/* For each axis, the axes to which it has that relation. Start from `{0}`. */
typedef struct {
    AxisSet touching[MAX_AXES], parallel[MAX_AXES], orthogonal[MAX_AXES];
} AxisRelations;

AxisRelations imaxes_grammar_relate(const AxisSegment *segments, AxisSet present,
                                    GrammarTolerances tolerances, const AxisRelations *before);

/* A plot: the paper's S1 (histograms), S2 (a matrix of scatterplots) or S3 (the same in 3D). */
typedef struct {
    size_t dimensions;
    AxisSet axes;
} GrammarSymbol;

typedef struct {
    GrammarSymbol items[MAX_SYMBOLS];
    size_t count;
    bool overflowed; /* there were more than `items` can hold */
} GrammarSymbols;

/* The symbols that no other contains, those of most dimensions first. An axis can be in several. */
GrammarSymbols imaxes_grammar_reduce(const AxisRelations *relations, AxisSet present);

/* A symbol's axes, grouped by the direction in which they run: the paper's A1 to A3. */
typedef struct {
    AxisSet sets[3];
} SymbolDirections;

SymbolDirections imaxes_symbol_directions(GrammarSymbol symbol, const AxisSegment *segments);
