/* Draws the table: the chart of sites, the legend of species, the key to the glyphs, and the
 * switches. */
#pragma once

#include "vis/wedges/draw_miniatures.h"
#include "vis/wedges/pointer.h"

/* Start from `{0}`. */
typedef struct {
    /* These two are kept for as long as what they were made for stays the same. */
    Sketch background, chart;
    struct {
        size_t chart_revision;
        Pose pose;
        bool browse;
    } made_for;
    Sketch switches_and_key;
    bool put_away;
} SiteTableDrawing;

/* Call after miniature_drawing_prepare: the glyph of the key is added to the miniatures. */
void site_table_drawing_prepare(SiteTableDrawing *drawing, const WorldSet *worlds,
                                const SiteChart *chart, const WedgePointer *pointer,
                                MiniatureDrawing *miniatures, Graphics *graphics);
void site_table_drawing_draw(SiteTableDrawing *drawing);
