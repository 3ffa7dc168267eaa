/* Gives each area of a map its number, from a table or from the map's own attributes. */
#pragma once

#include "data/geo/features.h"
#include "data/tables/numbers.h"

typedef struct {
    TableDesc table; /* if it has no path, `column` is an attribute of the areas */
    const char *id;  /* the table's column of area ids */
    const char *column;
} ValuesDesc;

/* Fills `out_values` with one number for each feature, NAN where it has none. An id that is not
 * in the table is looked for again without leading zeros, which spreadsheets drop. `out_unused`
 * counts the rows whose value no feature took. */
bool join_values(const ValuesDesc *desc, const Features *features, double *out_values,
                 size_t *out_unused, Error *error);

/* Fails if two features have the same id. */
bool join_check_ids(const Features *features, Error *error);
