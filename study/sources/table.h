/* `kind: table`: a researcher's CSV, a bundled one, or generated numbers. See
 * data/tables/typed_columns.h. */
#pragma once

#include "technique/source.h"

extern const Source table_source;
