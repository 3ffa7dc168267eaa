/* Reads one entry of the setting `layout`, which places an axis in metres from the eyes:
 *
 *     alcohol at -0.1 -0.2 -0.6 along 0 1 0 filter 10 12 scale 9 13 */
#pragma once

#include "vis/imaxes/column_axis.h"

typedef struct {
    const char *column;    /* a name, or "column 2" for the second of those that a trial shows */
    Vec3 start, direction; /* the direction is a unit vector */
    double bounds[HANDLE_COUNT];
} ImaxesLayoutEntry;

bool imaxes_layout_entry_read(const char *text, Arena *arena, ImaxesLayoutEntry *out_entry,
                              Error *error);

/* For "column 2", it is 1. NOT_FOUND for a name, or for a number that is not from 1 to `count`. */
size_t imaxes_layout_entry_position(const ImaxesLayoutEntry *entry, size_t count);

/* Writes a column's name as it must be between YAML's double quotes. */
void imaxes_layout_entry_add_name(Text *yaml, const char *name);
