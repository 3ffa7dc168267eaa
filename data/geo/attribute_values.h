/* Reads the numbers that a map's areas have as an attribute, much as a table's are read. */
#pragma once

#include "data/geo/features.h"

/* Fills `out_values` from the features' cells, with NAN for a missing value. Of `settings`, it uses
 * the decimal mark, the missing values and the notes. `attribute` is for messages. */
bool attribute_values_read(const Features *features, const char *attribute,
                           const TableDesc *settings, double *out_values, Error *error);
