/* Figures, each drawn from a table of result.h by the names of its columns. */
#pragma once

#include "analysis/result.h"
#include "base/maths.h"

typedef enum {
    FIGURE_INTERVALS, /* a line for each row: its `label`, and `x` between ci_low and ci_high */
    FIGURE_POINTS,    /* `y` against `x` */
    FIGURE_LINES,     /* the same, joined within each `series`, with intervals if there are any */
    FIGURE_STACKS,    /* for each `label`, the shares of `x` that each `series` has */
} FigureKind;

typedef struct {
    FigureKind kind;
    const char *label, *series, *x, *y;
    const char *low, *high; /* the ends of intervals, if not ci_low and ci_high */
    const char *x_title, *y_title;
    Names series_order;  /* which fixes their colours; others follow as they come */
    bool ordinal;        /* the series are steps of a scale */
    bool reversed;       /* the first of them is the best */
    Names series_labels; /* for the legend of stacks, if there is one for each series */
    bool shows_counts;   /* each part of a stack has its `x` written in it */
    bool from_zero;
    bool ratios;  /* the values are on a logarithmic scale, with a line at 1 */
    Range limits; /* that no value can pass, at which intervals are cut; or zeros */
    /* For intervals: a table of `label` and `value`, drawn as small dots above them; or NULL. */
    const cJSON *individuals;
    double slope; /* of a reference line through the origin, if not 0 */
} FigureDesc;

/* An SVG document. */
const char *figure_draw_svg(const FigureDesc *desc, const cJSON *table, const char *stamp,
                            Arena *arena);

/* Sentences for the caption, after a space, if the drawing leaves rows out. Otherwise empty. */
const char *figure_omissions(const FigureDesc *desc, const cJSON *table, Arena *arena);
