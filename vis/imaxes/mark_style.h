/* How rows look: the settings that bind their colour and size to columns, and their opacity. */
#pragma once

#include "technique/settings.h"
#include "vis/draw/palette.h"
#include "vis/imaxes/binding.h"

enum { IMAXES_MARK_COLOUR = 0x8EC5F2, IMAXES_MISSING_COLOUR = 0x9AA0A8 };

/* With `size`, as multiples of a point's usual area. shaders/imaxes/facets.glsl has the same. */
#define LEAST_POINT_AREA 0.25F
#define GREATEST_POINT_AREA 4.0F

/* The block MarkStyle of shaders/imaxes/facets.glsl. */
typedef struct {
    int32_t first_colour_share, first_size_share; /* where each column starts, or -1 for none */
    int32_t colour_count, categorical;
    float point_m, line_m, padding[2];
    Colour plain, missing;
    Colour colours[MAX_BINS]; /* of the categories, or evenly along the palette */
} MarkStyleBlock;

typedef struct {
    const ImaxesColumn *colour, *size; /* NULL if none is bound */
    Palette palette;
    float opacity; /* 0 to suit the number of rows that show */
    MarkStyleBlock block;
} ImaxesMarkStyle;

/* Whether the colours can be read; and, unless `table` is NULL, whether the bindings suit it. */
bool imaxes_mark_style_check(const Settings *settings, const DataTable *table, Error *error);

ImaxesMarkStyle imaxes_mark_style_of(const Settings *settings, const ImaxesBindings *bindings,
                                     const ImaxesTable *table);

/* The opacity of each point or line, where this many rows show. */
float imaxes_mark_opacity(const ImaxesMarkStyle *style, float rows, bool of_lines);
