/* `kind: areas`, which is also what a dataset without a `kind` is: a map with a value for each
 * area, bundled or from a researcher's files. */
#pragma once

#include "technique/source.h"

extern const Source areas_source;
