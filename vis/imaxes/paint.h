/* How rows look: the colour and the size that columns are bound to. */
#pragma once

#include "vis/draw/palette.h"
#include "vis/imaxes/cells.h"

enum { PLAIN_COLOUR = 0x8EC5F2, MISSING_COLOUR = 0x9AA0A8, PLATE_COLOUR = 0x14171C };

/* The block of shaders/imaxes/facets.glsl. */
typedef struct {
    int32_t colour_cell, size_cell, colour_count, stepped;
    float point_m, line_m, padding[2];
    Colour plain, missing, colours[MAX_BINS];
} PaintBlock;

typedef struct {
    const Column *colour, *size; /* NULL if none is bound */
    Palette palette;
    float opacity; /* 0 to suit the rows that show */
    PaintBlock block;
} Paint;

/* Whether the colours can be read; and, given a table, whether the bindings suit it. */
bool paint_check(const Settings *settings, const DataTable *table, Error *error);

Paint paint_of(const Settings *settings, const DataTable *table, const Cells *cells);

/* Of each point or line, where this many rows show. */
float paint_opacity(const Paint *paint, float rows, bool of_lines);
