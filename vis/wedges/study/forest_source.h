/* The datasets of the kind `forest`: read from inventory tables, or else generated. */
#pragma once

#include "data/geo/features.h"
#include "technique/source.h"
#include "vis/wedges/study/forest_data.h"

extern const Source forest_source;

/* The source's own steps. Rows go in `scratch`, and notes in `arena` with the dataset. */
typedef struct {
    const Settings *settings;
    Arena *arena, *scratch;
    Dataset *dataset;
    Error *error;
    Features land; /* in degrees */
    ForestRows rows;
} ForestLoad;

bool forest_read_inventory(ForestLoad *load);
bool forest_generate(ForestLoad *load);

/* Gives a value to each position, height and carbon that is NAN, and notes how many there were. */
void forest_fill_in(ForestLoad *load);

/* Sets `low` and `high` of an area that has nothing but rings. */
void forest_bound_area(Area *area);

/* Places the sites on a map that they fill, and adds the part `borders`. */
bool forest_draw_map(ForestLoad *load);
