/* The colour bar of a legend as a solid column in the world, for a legend that is also a height
 * axis. Give it its ticks and numbers with axis_draw.
 *
 *     prepare:  legend_columns_begin(&self->columns, graphics);
 *               legend_columns_add(&self->columns, &(LegendColumnDesc){...});
 *     draw:     batch_draw(&self->columns);
 */
#pragma once

#include "vis/draw/legend.h"

typedef struct {
    Vec3 foot, tip;  /* where the low and the high end of the range lie */
    Vec3 wide, deep; /* the two radii of its elliptical cross-section */

    /* With classes, each is as long as its part of the range, so that heights stay true. */
    LegendColours colours;

    /* For heights that are not also shown by colour: the column has this one colour, and is lit.
     * Otherwise it is unlit, so that it has exactly the colours of the data. */
    const Colour *plain;
} LegendColumnDesc;

/* Empties the batch, which starts as `{0}`. */
void legend_columns_begin(DrawBatch *columns, Graphics *graphics);

/* The scale must be linear. */
void legend_columns_add(DrawBatch *columns, const LegendColumnDesc *desc);
