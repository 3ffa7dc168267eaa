/* `kind: table`: a researcher's CSV, a bundled one, or generated numbers. See data/columns.h. */
#pragma once

#include "study/source.h"

extern const Source table_source;
