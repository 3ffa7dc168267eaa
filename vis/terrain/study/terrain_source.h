/* The dataset `kind: terrain`: an elevation model, with areas at several levels of detail, their
 * values, and lines. terrain_data.h reads what it loads. */
#pragma once

#include "technique/source.h"

extern const Source terrain_source;
