/* Gives each area of a map its number, from a table or from the map's own attributes. */
#pragma once

#include "data/geo/features.h"

typedef struct {
    TableDesc table; /* without a path, `column` is an attribute of the areas */
    /* The table's column of area ids, or several that make up an id together. If there are none,
     * it is called as the map's attribute of ids is. */
    Names id;
    const char *column;
    /* In place of `column`, for a table whose columns are areas: the row whose cell in the column
     * `id`, or else in the first, has this text. */
    const char *row;
} ValuesDesc;

/* Fills `out_values` with one number for each feature, NAN where it has none. The features' ids
 * must differ, and are matched as id_match.h says. `out_unmatched` gets the table's ids that no
 * area has. Whatever is guessed or left out goes into the table's notes. */
bool join_values(const ValuesDesc *desc, const Features *features, double *out_values,
                 Names *out_unmatched, Arena *arena, Error *error);
